package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.flow.internal.ByteSink;
import io.spoor.flow.internal.ByteSource;
import io.spoor.internal.Checks;

/** The settings that decide what training gives. One is changed only before it is shared. */
final class TrainingSettings {
  long seed;
  int batches = 5000;
  int batchSize = 32;
  double learningRate = 1e-3;
  double clip = 1;

  /** Zero leaves it to the dimension. */
  int couplings;

  int units = 128;

  /** Zero means no summary network. */
  int summaryUnits;

  int summaryOutputs;
  int pilot = 20_000;
  boolean regresses = true;
  double validationShare = 0.1;

  TrainingSettings checked() {
    Checks.atLeast("The number of batches", batches, 1);
    Checks.inRange("The batch size", batchSize, 1, 1 << 16);
    Checks.fraction("The learning rate", learningRate);
    Checks.inRange("The number of couplings", couplings, 0, 256);
    Checks.inRange("The number of units", units, 1, 1 << 14);
    Checks.inRange("The number of pilot simulations", pilot, 100, 10_000_000);
    Checks.fraction("The validation share", validationShare);
    if (!(clip > 0)) {
      throw new InputException("The gradient's limit must be positive, but is " + clip + ".");
    }
    return this;
  }

  int couplingsFor(int dimension) {
    return couplings > 0 ? couplings : dimension <= 20 ? 8 : 12;
  }

  TrainingSettings copy() {
    ByteSink out = new ByteSink("settings");
    write(out);
    return ByteSource.read(out.toBytes(), "settings", TrainingSettings::read);
  }

  void write(ByteSink out) {
    out.wholeNumber(seed).integer(batches).integer(batchSize).number(learningRate).number(clip);
    out.integer(couplings).integer(units).integer(summaryUnits).integer(summaryOutputs);
    out.integer(pilot).flag(regresses).number(validationShare);
  }

  static TrainingSettings read(ByteSource in) {
    TrainingSettings settings = new TrainingSettings();
    settings.seed = in.wholeNumber();
    settings.batches = in.integer();
    settings.batchSize = in.integer();
    settings.learningRate = in.number();
    settings.clip = in.number();
    settings.couplings = in.integer();
    settings.units = in.integer();
    settings.summaryUnits = in.integer();
    settings.summaryOutputs = in.integer();
    settings.pilot = in.integer();
    settings.regresses = in.flag();
    settings.validationShare = in.number();
    return settings.checked();
  }
}
