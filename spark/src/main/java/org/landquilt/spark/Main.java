package org.landquilt.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.landquilt.InputException;

/** The class that spark-submit starts. */
public final class Main {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  /**
   * These let the engine load its vector kernel, and compile its loops as scripts/landquilt does.
   */
  private static final String ENGINE_OPTIONS =
      "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
          + " -XX:FreqInlineSize=60 -XX:InlineSmallCode=700";

  private Main() {}

  /** Exits with 0 if every sheet is mapped, 2 for bad input or damaged sheets, and otherwise 1. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    int status = run(List.of(arguments), out, err);
    // YARN takes any call of exit for a failure.
    if (status != DONE) {
      System.exit(status);
    }
  }

  static int run(List<String> arguments, PrintStream out, PrintStream err) {
    if (arguments.contains("--help") || arguments.contains("-h")) {
      out.print(Request.USAGE);
      return DONE;
    }
    try {
      Request request = Request.parse(arguments);
      try (JavaSparkContext spark = new JavaSparkContext(configuration(request))) {
        SurveyJob.Outcome outcome = new SurveyJob(spark, request, err).run();
        out.println("OUTPUT: " + outcome.mosaic());
        out.println("SHEET_COUNT: " + outcome.sheetCount());
        if (outcome.damaged().isEmpty()) {
          return DONE;
        }
        err.println(
            "landquilt: These sheets are damaged and have no map: "
                + String.join(", ", outcome.damaged())
                + ". The others are finished.");
        return BAD_INPUT;
      }
    } catch (Exception e) {
      // Spark throws checked exceptions without declaring them, and wraps those of its tasks.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException) {
          err.println("landquilt: " + cause.getMessage());
          return BAD_INPUT;
        }
      }
      err.println("landquilt: The job failed on Spark:");
      e.printStackTrace(err);
      return FAILED;
    }
  }

  private static SparkConf configuration(Request request) {
    SparkConf conf = new SparkConf().setAppName("Landquilt " + request.algorithm());
    if (request.master() != null) {
      conf.setMaster(request.master());
    } else if (!conf.contains("spark.master")) {
      conf.setMaster("local[*]");
    }
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "localhost").setIfMissing("spark.ui.enabled", "false");
    }
    return conf.set(EXECUTOR_OPTIONS, ENGINE_OPTIONS + " " + conf.get(EXECUTOR_OPTIONS, ""))
        // Two attempts must not write one sheet's map at once.
        .set("spark.speculation", "false")
        .setIfMissing("spark.hadoop.fs.s3a.experimental.input.fadvise", "random");
  }
}
