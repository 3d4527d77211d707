import pytest

from support.desk import negawatt
from support.dom_2015 import AS_OF, assert_agrees, copy_inbox

pytestmark = pytest.mark.slow


def test_real_buildings_agree_with_every_expected_row_in_another_time_zone(shared_data, desk):
    copy_inbox(shared_data, desk)

    result = negawatt("run", "-w", desk.root, "--as-of", AS_OF, env={"TZ": "Asia/Kolkata"})

    assert result.returncode == 0, result.stdout + result.stderr
    assert_agrees(shared_data, desk)
