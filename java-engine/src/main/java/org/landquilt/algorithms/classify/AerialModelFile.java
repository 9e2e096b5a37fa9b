package org.landquilt.algorithms.classify;

import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.io.ModelFile;
import org.landquilt.objects.aerial.AerialModel;
import org.landquilt.objects.aerial.Procedure;

/**
 * The versions of a saved {@code aerialphoto} model. Version 1 is the bare model. Its readers skip
 * members that they do not know, so a model with principal components or the paper's procedure is
 * nested beside its version, where they find none and refuse the file.
 */
final class AerialModelFile {
  private static final int NEWEST = 2;

  private record Header(@Nullable Integer featureVersion) {}

  private record Versioned(int featureVersion, AerialModel model) {
    Versioned {
      if (featureVersion != NEWEST || model == null) {
        throw new IllegalArgumentException("its version does not fit its parameters");
      }
    }
  }

  private AerialModelFile() {}

  /** What to save: the oldest version that can hold the model. */
  static Object parameters(AerialModel model) {
    boolean bare =
        model.recipe().channels().components() == null
            && model.recipe().procedure() == Procedure.VOTING;
    return bare ? model : new Versioned(NEWEST, model);
  }

  /** Throws InputException if the file is damaged, too new, or another algorithm's. */
  static AerialModel read(ModelFile file) {
    Integer version = file.parameters(AerialPhotoAlgorithm.ID, Header.class).featureVersion();
    if (version != null && version > NEWEST) {
      throw new InputException(
          "The model '"
              + file.path()
              + "' was saved by a newer Landquilt. Update Landquilt, or train again.");
    }
    AerialModel model =
        version == null
            ? file.parameters(AerialModel.class)
            : file.parameters(Versioned.class).model();
    file.requireShape(model.classCount(), model.recipe().channels().bandCount());
    return model;
  }
}
