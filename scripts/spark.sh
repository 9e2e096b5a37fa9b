# shellcheck shell=bash
# What scripts/landquilt-spark and scripts/spark-cluster share. The caller sets $root.
# shellcheck disable=SC2154
. "$root/scripts/prerequisites.sh"

spark_jar=$root/spark/target/landquilt-spark.jar
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# Under the plain C locale Java cannot spell file names beyond ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

# Builds the module if it is missing or out of date. Maven also fetches Spark's own libraries.
build_spark() {
  local sources=("$root"/{java-engine,spark}/{src/main,pom.xml} "$root/styles")
  if [ ! -f "$spark_jar" ] || [ -n "$(find "${sources[@]}" -newer "$spark_jar" -print -quit)" ]; then
    require >&2
    build -q -f "$root/pom.xml" -Pspark -pl spark -am -Dmaven.test.skip package >&2
    touch "$spark_jar"
  fi
}

# Replaces this shell by one of Spark's main classes, from the libraries that Maven fetched.
exec_spark_class() {
  export SPARK_HOME=$root/spark/target/spark-home SPARK_SCALA_VERSION=2.13
  local word words command=()
  # Spark's launcher prints a line and then the Java command, with a zero byte after each word.
  words=$("$java" -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" \
    org.apache.spark.launcher.Main "$@" | tr '\0' '\1' | tail -n +2)
  while IFS= read -r -d $'\1' word; do
    # Only Spark's machine-learning library needs this module, and naming it prints a warning.
    [ "$word" = --add-modules=jdk.incubator.vector ] || command+=("$word")
  done <<<"$words"
  exec "${command[@]}"
}
