package org.landquilt.algorithms.classify;

import org.jspecify.annotations.Nullable;
import org.landquilt.classify.ensemble.Channels;
import org.landquilt.classify.ensemble.EnsembleModel;
import org.landquilt.classify.ensemble.Learners;
import org.landquilt.classify.ensemble.Settings;
import org.landquilt.classify.ensemble.Stacking;
import org.landquilt.classify.pretrained.PretrainedHead;
import org.landquilt.io.ModelFile;
import org.landquilt.texture.scales.ScaleFeatures;

/**
 * The parameters in a model file of {@code classify}.
 *
 * @param featureVersion {@link #AVERAGED} or {@link #STACKED}. A release that knows only the first
 *     refuses the second, and so cannot give a wrong map by skipping the parts that it does not
 *     know.
 */
record SavedEnsemble(
    int featureVersion,
    Channels channels,
    Learners learners,
    Settings settings,
    @Nullable Stacking stacking,
    @Nullable PretrainedHead pretrained) {
  private static final int AVERAGED = 1;
  private static final int STACKED = 2;

  /** Throws IllegalArgumentException for an unknown version, or parts that do not fit together. */
  SavedEnsemble {
    if (featureVersion != AVERAGED && featureVersion != STACKED) {
      throw new IllegalArgumentException("it uses the features of another version of Landquilt");
    }
    if ((featureVersion == STACKED) != (stacking != null)) {
      throw new IllegalArgumentException("its stacking is broken");
    }
    EnsembleModel model =
        new EnsembleModel(ScaleFeatures.VERSION, channels, learners, settings, stacking);
    if ((model.auxiliary() == null) != (pretrained == null)) {
      throw new IllegalArgumentException("its pretrained head is broken");
    }
  }

  static SavedEnsemble of(EnsembleModel model, @Nullable PretrainedHead pretrained) {
    return new SavedEnsemble(
        model.stacking() == null ? AVERAGED : STACKED,
        model.channels(),
        model.learners(),
        model.settings(),
        model.stacking(),
        pretrained);
  }

  /** Throws InputException if the file is damaged or belongs to another algorithm. */
  static SavedEnsemble read(ModelFile file) {
    SavedEnsemble saved = file.parameters(ClassifyAlgorithm.ID, SavedEnsemble.class);
    EnsembleModel model = saved.model();
    file.requireShape(model.classCount(), model.bandCount());
    if (saved.pretrained != null) {
      file.requireShape(saved.pretrained.classCount(), saved.pretrained.bandCount());
    }
    return saved;
  }

  EnsembleModel model() {
    return new EnsembleModel(ScaleFeatures.VERSION, channels, learners, settings, stacking);
  }
}
