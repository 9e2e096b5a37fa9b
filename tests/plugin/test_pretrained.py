"""The download of the pretrained network takes the proxy from QGIS's settings."""

import base64
import os
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from unittest import mock

import pytest
from qgis.core import QgsNetworkAccessManager, QgsSettings

from plugin.desktop import refusal


@contextmanager
def proxy_in_settings(port, user, password):
    settings = QgsSettings()
    values = {"Enabled": True, "Type": "HttpProxy", "Host": "127.0.0.1", "Port": str(port)}
    for name, value in {**values, "User": user, "Password": password}.items():
        settings.setValue(f"proxy/proxy{name}", value)
    QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()
    try:
        yield
    finally:
        settings.remove("proxy")
        QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()


@pytest.mark.in_qgis
def test_the_download_logs_in_at_the_proxy_of_qgis(stripes, tmp_path):
    logins = []

    class RefusingProxy(BaseHTTPRequestHandler):
        def do_CONNECT(self):
            logins.append(self.headers["Proxy-Authorization"])
            self.send_response(407)
            self.send_header("Proxy-Authenticate", 'Basic realm="office"')
            self.send_header("Content-Length", "0")
            self.end_headers()

    with HTTPServer(("127.0.0.1", 0), RefusingProxy) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        port = proxy.server_port
        variables = {
            "HF_ENDPOINT": f"https://127.0.0.1:{port}",
            "LANDQUILT_CACHE": str(tmp_path),
            "no_proxy": "",
            "NO_PROXY": "",
        }
        with mock.patch.dict(os.environ, variables), proxy_in_settings(port, "ann", "p@ss word"):
            message = refusal("classify", stripes.by_polygons(PRETRAINED=True))
        proxy.shutdown()

    assert "Basic " + base64.b64encode(b"ann:p@ss word").decode() in logins
    assert f"through the proxy 127.0.0.1:{port}" in message
    assert "p@ss" not in message
    assert not list(tmp_path.iterdir())
