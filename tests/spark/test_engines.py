"""The demo gives the same marts on Spark as on DuckDB."""

from importlib.util import find_spec

import pytest

from support.desk import Desk, negawatt
from support.marts import assert_same_marts

needs_extra = pytest.mark.skipif(not find_spec("pyspark"), reason="needs the spark extra")


@pytest.mark.spark
@needs_extra
def test_the_demo_gives_the_same_marts_on_both_engines(demo, tmp_path):
    # On so little data, compiling code for speed is most of Spark's time.
    (tmp_path / "spark-defaults.conf").write_text("spark.sql.codegen.wholeStage false\n")
    java = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:ReservedCodeCacheSize=512m"
    root, quick = tmp_path / "demo", {"SPARK_CONF_DIR": str(tmp_path), "JAVA_TOOL_OPTIONS": java}

    result = negawatt("demo", "-w", root, "--engine", "spark", env=quick)

    assert result.returncode == 0, result.stdout + result.stderr
    assert list((root / ".negawatt/build/spark/marts.db/cbl_days").glob("part-*.parquet"))
    assert_same_marts(demo, Desk(root))


def test_a_machine_that_cannot_run_spark_is_told_what_it_lacks(tmp_path):
    desk = Desk(tmp_path)

    result = negawatt("run", "-w", desk.root, "--engine", "spark", env={"JAVA_HOME": str(tmp_path)})

    assert (result.returncode, "Traceback" in result.stderr) == (1, False)
    assert ("needs Java" if find_spec("pyspark") else "not installed") in result.stderr
