package org.landquilt.bridge;

import java.util.List;
import org.landquilt.algorithms.frame.Algorithm;
import org.landquilt.algorithms.frame.Declaration;
import org.landquilt.algorithms.frame.Group;
import org.landquilt.algorithms.frame.Run;
import org.landquilt.algorithms.shared.Keys;
import org.landquilt.io.vector.ClassField;
import org.landquilt.io.vector.VectorFile;

/**
 * Fails as a run would if the layer's class field is left unset, so that a dialog can say so first.
 */
final class ClassFieldChoice implements Algorithm {
  @Override
  public Declaration declaration() {
    return Declaration.of("classfieldchoice", Group.INTERNAL, "Class field choice")
        .parameters(Keys.TRAINING, Keys.NAME_FIELD)
        .build();
  }

  @Override
  public void run(Run run) {
    VectorFile layer = VectorFile.read(run.get(Keys.TRAINING), run.scheduler());
    List<String> excluded = run.find(Keys.NAME_FIELD).stream().toList();
    ClassField.choose(layer, Keys.CLASS_FIELD.mention(), excluded, run.scheduler());
  }
}
