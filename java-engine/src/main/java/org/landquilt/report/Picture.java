package org.landquilt.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.style.Markup;
import org.landquilt.training.ClassMap;
import org.landquilt.training.LandClass;

/** A small picture of an image or a class map, with a caption and a scale bar. */
public final class Picture {
  private static final int LONGEST_SIDE = 900;

  /** Keeps a tall picture, at a given width, within a printed page. */
  private static final int MOST_HEIGHT_EM = 30;

  private final String caption;
  private final String dataUri;
  private final ScaleBar scale;
  private final List<LandClass> classes;

  private Picture(String caption, String dataUri, ScaleBar scale, List<LandClass> classes) {
    this.caption = caption;
    this.dataUri = dataUri;
    this.scale = scale;
    this.classes = classes;
  }

  /** An image in natural colour where its bands allow it. The caption goes on to name them. */
  public static Picture ofImage(String caption, Raster image, Scheduler scheduler) {
    Thumbnail thumbnail = new Thumbnail(image.grid(), LONGEST_SIDE);
    int[] bands = ColourComposite.bands(image.bands());
    float[][] values = new float[bands.length][thumbnail.width() * thumbnail.height()];
    thumbnail.read(
        (block, inBlock, inPicture) -> {
          float[][] picked = image.pick(block, inBlock);
          for (int channel = 0; channel < bands.length; channel++) {
            for (int i = 0; i < inPicture.length; i++) {
              values[channel][inPicture[i]] = picked[bands[channel]][i];
            }
          }
        },
        scheduler);
    String names =
        Arrays.stream(bands)
            .mapToObj(band -> image.bands().get(band).name())
            .collect(Collectors.joining(", ", " (", ")"));
    return new Picture(
        image.bandCount() > 1 ? caption + names : caption,
        dataUri(ColourComposite.colours(values), thumbnail, "jpeg"),
        ScaleBar.of(image.grid()),
        List.of());
  }

  /** A map in its classes' colours, which also go into the report's legend. */
  public static Picture ofMap(String caption, ClassMap map, Scheduler scheduler) {
    Thumbnail thumbnail = new Thumbnail(map.labels().grid(), LONGEST_SIDE);
    int[] colours = new int[thumbnail.width() * thumbnail.height()];
    thumbnail.read(
        (block, inBlock, inPicture) -> {
          int[] labels = map.labels().read(block);
          for (int i = 0; i < inPicture.length; i++) {
            int label = labels[inBlock[i]];
            colours[inPicture[i]] =
                label == 0 ? ColourComposite.NO_DATA : map.legend().get(label).rgb();
          }
        },
        scheduler);
    return new Picture(
        caption,
        dataUri(colours, thumbnail, "png"),
        ScaleBar.of(map.labels().grid()),
        map.legend().classes());
  }

  List<LandClass> classes() {
    return classes;
  }

  String markup() {
    return String.format(
        Locale.ROOT,
        """
        <figure style="max-width:%.1fem"><img alt="%s" style="aspect-ratio:%.4f" src="%s">
        <div class="scale"><span style="width:%.2f%%"></span>%s</div>
        <figcaption>%2$s</figcaption></figure>
        """,
        MOST_HEIGHT_EM * scale.aspect(),
        Markup.escape(caption),
        scale.aspect(),
        dataUri,
        100 * scale.share(),
        scale.label());
  }

  private static String dataUri(int[] colours, Thumbnail size, String format) {
    BufferedImage image =
        new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, size.width(), size.height(), colours, 0, size.width());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, format, stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "data:image/"
        + format
        + ";base64,"
        + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
