<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <!-- QGIS counts this angle from the zenith. Flat is white; the filters make it black, and the borders yellow. -->
    <rasterrenderer type="hillshade" band="1" angle="0" azimuth="0" zfactor="1000000" multidirection="0" opacity="1" alphaBand="-1"/>
    <brightnesscontrast brightness="128" contrast="0" gamma="1"/>
    <huesaturation invertColors="1" colorizeOn="1" colorizeRed="255" colorizeGreen="200" colorizeBlue="0" colorizeStrength="100" saturation="0" grayscaleMode="0"/>
  </pipe>
  <blendMode>2</blendMode>
</qgis>
