package org.eegflow.deployment.internal.release;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.WindowShape;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.schemas.ModelInfo;

/** Makes a model ready to deploy. */
public final class Releases {
  private static final int TRIAL_SECONDS = 8;

  private Releases() {}

  /** Describes the model under a name, such as its file's. */
  public static Release of(Model model, String name, TopicNames topics) {
    List<Release.Part> parts = new ArrayList<>();
    for (Stage stage : model.stages()) {
      StageInfo info = stage.info();
      boolean classifies = info.kind() == StageInfo.Kind.CLASSIFIER;
      String kind =
          classifies ? StageKinds.CLASSIFIERS : info.kind().name().toLowerCase(Locale.ROOT);
      parts.add(
          new Release.Part(
              kind,
              info.name(),
              info.type(),
              info.id(),
              info.upstream(),
              switch (info.kind()) {
                case CLASSIFIER -> topics.predictions();
                case EPISODES -> topics.episodes();
                default -> topics.output(kind, info.name());
              },
              classifies ? stage.classifier().classes() : List.of(),
              stage::toBytes));
    }
    return new Release(
        new ModelInfo(model.id(), name, model.trainingRecordings(), model.trainingSubjects()),
        parts);
  }

  /** Reads a model file, and refuses it unless every stage loads and takes a window of noise. */
  public static Model read(Path file) {
    Model model = ModelFile.read(file);
    try {
      tryOnNoise(model);
    } catch (MethodException e) {
      throw new PipelineException(file + ": " + e.getMessage());
    }
    return model;
  }

  public static List<WindowStage> windows(Model model) {
    return model.stages(StageInfo.Kind.WINDOWS).stream().map(Stage::windows).toList();
  }

  private static void tryOnNoise(Model model) {
    Map<String, FeatureVector> vectors = new HashMap<>();
    for (Stage stage : model.stages(StageInfo.Kind.FEATURES)) {
      FeatureStage features = stage.features();
      Window window = noise(model.upstream(stage).windows().shape());
      vectors.put(stage.info().id(), features.next(features.open(null), List.of(window)).get(0));
    }
    for (Stage stage : model.stages(StageInfo.Kind.CLASSIFIER)) {
      stage
          .classifier()
          .score(List.of(Objects.requireNonNull(vectors.get(model.upstream(stage).info().id()))));
    }
  }

  private static Window noise(WindowShape shape) {
    Random random = new Random(0);
    int length =
        shape.samples() > 0 ? shape.samples() : (int) Math.ceil(TRIAL_SECONDS * shape.rate());
    float[][] samples = new float[shape.channels().size()][length];
    for (float[] channel : samples) {
      for (int i = 0; i < length; i++) {
        channel[i] = (float) random.nextGaussian(0, 20);
      }
    }
    return new Window(new WindowInfo(0, 0, 0, length / shape.rate(), null, 0, null), samples);
  }
}
