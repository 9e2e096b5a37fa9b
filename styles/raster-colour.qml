<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="multibandcolor" redBand="{{band0}}" greenBand="{{band1}}" blueBand="{{band2}}" opacity="1" alphaBand="-1">
      <redContrastEnhancement>
        <minValue>{{low0}}</minValue>
        <maxValue>{{high0}}</maxValue>
        <algorithm>StretchToMinimumMaximum</algorithm>
      </redContrastEnhancement>
      <greenContrastEnhancement>
        <minValue>{{low1}}</minValue>
        <maxValue>{{high1}}</maxValue>
        <algorithm>StretchToMinimumMaximum</algorithm>
      </greenContrastEnhancement>
      <blueContrastEnhancement>
        <minValue>{{low2}}</minValue>
        <maxValue>{{high2}}</maxValue>
        <algorithm>StretchToMinimumMaximum</algorithm>
      </blueContrastEnhancement>
    </rasterrenderer>
    <brightnesscontrast brightness="0" contrast="0" gamma="1.3"/>
  </pipe>
</qgis>
