import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk as store:///. It cannot rename, and it prints each ranged read of a GeoTIFF. */
public final class ObjectStore extends RawLocalFileSystem {
  @Override
  public URI getUri() {
    return URI.create("store:///");
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    throw new IOException("This store cannot rename.");
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    return new FSDataInputStream(super.open(path, bufferSize)) {
      @Override
      public void readFully(long position, byte[] bytes) throws IOException {
        System.err.println("ranged read of " + path.getName() + ": " + bytes.length);
        super.readFully(position, bytes);
      }
    };
  }
}
