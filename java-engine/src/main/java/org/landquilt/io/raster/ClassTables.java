package org.landquilt.io.raster;

import org.landquilt.style.Markup;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/** A legend as the elements that describe a band in GDAL's .aux.xml. */
final class ClassTables {
  /** Types and usages are numbered as in GDAL's GDALRATFieldType and GDALRATFieldUsage. */
  private static final String COLUMNS =
      """
          <GDALRasterAttributeTable tableType="thematic">
            <FieldDefn index="0"><Name>Value</Name><Type>0</Type><Usage>5</Usage></FieldDefn>
            <FieldDefn index="1"><Name>Class</Name><Type>2</Type><Usage>2</Usage></FieldDefn>
            <FieldDefn index="2"><Name>Red</Name><Type>0</Type><Usage>6</Usage></FieldDefn>
            <FieldDefn index="3"><Name>Green</Name><Type>0</Type><Usage>7</Usage></FieldDefn>
            <FieldDefn index="4"><Name>Blue</Name><Type>0</Type><Usage>8</Usage></FieldDefn>
            <FieldDefn index="5"><Name>Alpha</Name><Type>0</Type><Usage>9</Usage></FieldDefn>
      """;

  private ClassTables() {}

  /** A name for every code from 0 to the highest, empty where there is no class. */
  static String categoryNames(Legend legend, int highestCode) {
    StringBuilder xml = new StringBuilder("    <CategoryNames>\n");
    for (int code = 0; code <= highestCode; code++) {
      int label = legend.labelOfCode(code);
      String name = label == 0 ? "" : Markup.escape(legend.name(label));
      xml.append("      <Category>").append(name).append("</Category>\n");
    }
    return xml.append("    </CategoryNames>\n").toString();
  }

  /** A raster attribute table with the code, name and colour of each class. */
  static String attributeTable(Legend legend) {
    StringBuilder xml = new StringBuilder(COLUMNS);
    for (int label = 1; label <= legend.size(); label++) {
      LandClass landClass = legend.get(label);
      xml.append("      <Row index=\"").append(label - 1).append("\">");
      xml.append("<F>").append(landClass.code()).append("</F>");
      xml.append("<F>").append(Markup.escape(landClass.name())).append("</F>");
      for (int shift = 16; shift >= 0; shift -= 8) {
        xml.append("<F>").append(landClass.rgb() >> shift & 0xff).append("</F>");
      }
      xml.append("<F>255</F></Row>\n");
    }
    return xml.append("    </GDALRasterAttributeTable>\n").toString();
  }
}
