package org.landquilt.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.landquilt.InputException;

/** Seeded mutation fuzzing: a parser may accept a damaged file or refuse it, and nothing else. */
public final class Mutations {
  private static final byte[] TELLING = {
    0, 1, -1, 0x7f, (byte) 0x80, '"', '-', '9', ',', '[', '{', '<', '\n'
  };

  private Mutations() {}

  /** Parses {@code count} damaged versions of a file, and restores it. Some must be refused. */
  public static void check(Path file, int count, Runnable parser) throws IOException {
    byte[] original = Files.readAllBytes(file);
    parser.run();
    int refused = 0;
    for (int seed = 0; seed < count; seed++) {
      Files.write(file, mutate(original, new Random(seed * 7919L)));
      try {
        parser.run();
      } catch (InputException expected) {
        refused++;
      } catch (RuntimeException | OutOfMemoryError e) {
        throw new AssertionError(
            "Mutation "
                + seed
                + " of "
                + file.getFileName()
                + " escaped: "
                + e
                + " at "
                + Arrays.asList(e.getStackTrace())
                    .subList(0, Math.min(4, e.getStackTrace().length)),
            e);
      }
    }
    Files.write(file, original);
    if (refused == 0) {
      throw new AssertionError("No mutation of " + file.getFileName() + " was refused.");
    }
  }

  private static byte[] mutate(byte[] original, Random random) {
    byte[] bytes = original.clone();
    for (int edit = random.nextInt(3); edit >= 0; edit--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(8)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at + 1);
        case 1 -> {
          int from = Math.min(bytes.length, at + 1 + random.nextInt(24));
          System.arraycopy(bytes, from, bytes, at, bytes.length - from);
        }
        case 2, 3 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 4, 5 -> bytes[at] = (byte) random.nextInt(256);
        default -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
      }
    }
    return bytes;
  }
}
