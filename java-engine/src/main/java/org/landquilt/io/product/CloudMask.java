package org.landquilt.io.product;

import java.util.List;

/**
 * A product's own record of cloud.
 *
 * @param files one for each resolution; none if the download lacks the mask
 */
record CloudMask(Kind kind, List<BandFile> files) {
  /** The ways in which products record cloud. */
  enum Kind {
    /** Landsat's bits 0 to 4 are fill, dilated cloud, cirrus, cloud and shadow. */
    QA_PIXEL,
    /** Sentinel-2 Level 2A's scene classes. */
    SCL,
    /** Sentinel-2 Level 1C from baseline 04.00: band 1 flags opaque cloud and band 2 cirrus. */
    MSK_CLASSI,
    /** Earlier Level 1C: polygons of opaque cloud and cirrus, in GML. */
    MSK_CLOUDS;

    /** The scene classes 0 no data, 1 defective, 3 shadow, 8 and 9 cloud, and 10 cirrus. */
    private static final int HIDDEN_CLASSES = 1 | 1 << 1 | 1 << 3 | 1 << 8 | 1 << 9 | 1 << 10;

    /** Whether a value of the mask marks fill, cloud, cirrus or shadow. */
    boolean hides(int value) {
      return switch (this) {
        case QA_PIXEL -> (value & 0b11111) != 0;
        case SCL -> value >= 0 && value < Integer.SIZE && (HIDDEN_CLASSES >> value & 1) != 0;
        case MSK_CLASSI, MSK_CLOUDS -> value != 0;
      };
    }
  }
}
