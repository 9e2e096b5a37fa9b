"""What the engine learns from QGIS through its environment: GDAL's programs and the proxy."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path
from urllib.parse import quote, urlsplit

from qgis.core import QgsApplication, QgsNetworkAccessManager
from qgis.PyQt.QtNetwork import QNetworkProxy

_SCHEMES = {
    QNetworkProxy.ProxyType.HttpProxy: "http",
    QNetworkProxy.ProxyType.HttpCachingProxy: "http",
    QNetworkProxy.ProxyType.Socks5Proxy: "socks5",
}


def gdal_variables() -> dict[str, str]:
    """Names the programs of QGIS's own GDAL, which read what QGIS reads and are seldom on PATH."""
    if os.environ.get("LANDQUILT_GDAL"):
        return {}
    program, prefix = Path(QgsApplication.applicationDirPath()), Path(QgsApplication.prefixPath())
    folders = [program, program / "bin", prefix / "bin", Path(sys.prefix, "bin")]
    if "OSGEO4W_ROOT" in os.environ:
        folders.insert(0, Path(os.environ["OSGEO4W_ROOT"], "bin"))
    found = shutil.which("gdal_translate", path=os.pathsep.join(map(str, folders)))
    return {"LANDQUILT_GDAL": str(Path(found).absolute().parent)} if found else {}


def proxy_variables() -> dict[str, str]:
    """The proxy of Settings > Options > Network. None where QGIS leaves it to the system."""
    network = QgsNetworkAccessManager.instance()
    proxy = network.fallbackProxy()
    if proxy.type() not in _SCHEMES or not proxy.hostName():
        return {}
    user, password = (quote(text, safe="") for text in (proxy.user(), proxy.password()))
    login = f"{user}:{password}@" if user else ""
    # QGIS lists the beginnings of addresses, and the variable takes hosts.
    direct = [*network.noProxyList(), *network.excludeList()]
    hosts = [urlsplit(url if "//" in url else f"//{url}").hostname for url in direct]
    return {
        "https_proxy": f"{_SCHEMES[proxy.type()]}://{login}{proxy.hostName()}:{proxy.port()}",
        "no_proxy": ",".join(filter(None, hosts)),
    }
