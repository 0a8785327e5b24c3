package org.eegflow.camel;

import org.apache.camel.spi.Metadata;

/** The names of the message headers that the component reads and sets. */
public final class EegflowHeaders {
  @Metadata(
      description = "The recording's name. A producer prefers it to the option.",
      javaType = "String")
  public static final String RECORDING = "CamelEegflowRecording";

  @Metadata(
      description = "The subject's pseudonym, if any. A producer prefers it to the option.",
      javaType = "String")
  public static final String SUBJECT = "CamelEegflowSubject";

  @Metadata(label = "consumer", description = "The classifier's name.", javaType = "String")
  public static final String CLASSIFIER = "CamelEegflowClassifier";

  @Metadata(
      label = "consumer",
      description = "The name under which the model was deployed, if any.",
      javaType = "String")
  public static final String NAME = "CamelEegflowName";

  @Metadata(
      label = "consumer",
      description = "The predicted label; absent if the window has a problem.",
      javaType = "String")
  public static final String LABEL = "CamelEegflowLabel";

  @Metadata(
      label = "producer",
      description = "The index of a block's first sample. By default it follows the last block.",
      javaType = "Long")
  public static final String FIRST_SAMPLE = "CamelEegflowFirstSample";

  @Metadata(
      label = "producer",
      description = "True for the block that ends its recording.",
      javaType = "Boolean")
  public static final String LAST = "CamelEegflowLast";

  private EegflowHeaders() {}
}
