"""A doubt holds until a person accepts it, and again when its values change or that is retracted.

Each site sheds 500 kW for four hours at $100/MWh, which is $200 times its loss factor.
"""

from datetime import date

import pytest
from typer.testing import CliRunner

from negawatt.cli import build_app
from negawatt.common.errors import UsageError
from support.rows import dispatch, location, prices, readings, registration

pytestmark = pytest.mark.slow

DAY, AFTERNOON = "2025-07-16", (15, 16, 17, 18)
RULE = """
- judges: staging.stg_locations
  holds: location
  query: select location_id as subject, file, line, loss_factor from staging.stg_locations
  rules:
    - code: desk_losses
      severity: doubt
      description: A loss factor is at most 1.02.
      column: loss_factor
      expect: to_be_between
      arguments: {max_value: 1.02}
      message: loss_factor is {loss_factor}.
"""
FACTORS = {"SOUND": 1.02, "KEPT": 1.05, "CHANGED": 1.05, "STANDING": 1.05, "RETRACTED": 1.05}
NOTE = 'Checked with "Peña", by phone'


def call(desk, *arguments):
    done = CliRunner().invoke(build_app(), [*arguments, "--no-run", "-w", str(desk.root)])
    if done.exception:
        raise done.exception
    return done.output


def credits(desk):
    listed = "select subject, amount_usd::double from amounts where item = 'economic_rt_credit'"
    return dict(desk.tuples(listed))


def doubts(desk):
    found = desk.rows("select * from findings where severity = 'doubt'")
    return {row["subject"]: row for row in found}


@pytest.fixture(scope="module")
def story(new_desk):
    desk = new_desk()
    rule = desk.root / "extensions/expectations/staging/losses.yml"
    rule.parent.mkdir(parents=True)
    rule.write_text(RULE)

    def kwh(hour):
        return 1000 - 500 * (str(hour.date()) == DAY and hour.hour + 1 in AFTERNOON)

    def write_locations(factors):
        desk.write("locations", [location(n, pnode_id="N", loss_factor=f) for n, f in factors])

    write_locations(FACTORS.items())
    desk.write("registrations", [registration(name, name) for name in FACTORS])
    desk.write("meter", [row for n in FACTORS for row in readings(n, "2025-07-07", DAY, kwh)])
    desk.write("dispatch", [row for n in FACTORS for row in dispatch(n, DAY, AFTERNOON, 0.5)])
    desk.write("lmp", prices(DAY, DAY, lambda *_: 100, "N"))
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    desk.build()
    desk.held, desk.doubts = credits(desk), doubts(desk)
    desk.holds = desk.tuples(
        "select distinct subject, finding_id from holds where rule like 'desk%'"
    )

    ids = {name: row["finding_id"] for name, row in desk.doubts.items()}
    signed = ("--note", NOTE, "--by", "Desk", "--as-of", "2025-08-04")
    call(desk, "accept", ids["KEPT"], ids["CHANGED"], *signed)
    call(desk, "accept", "--rule", "desk_losses", "--subject", "STANDING", *signed)
    taken_back = call(desk, "accept", ids["RETRACTED"], *signed).split("retract ")[1].split()[0]
    desk.build("run.loads")
    call(desk, "retract", taken_back)
    write_locations(reversed((FACTORS | {"CHANGED": 1.06, "STANDING": 1.06}).items()))
    desk.build()
    return desk


def test_a_doubt_holds_its_subject_and_says_what_waits_on_it(story):
    doubt = story.doubts["KEPT"]

    assert story.held == dict.fromkeys(FACTORS) | {"SOUND": 204}
    assert set(story.holds) == {(n, row["finding_id"]) for n, row in story.doubts.items()}
    assert doubt["message"].startswith("loss_factor is 1.05. It holds ")
    assert f"negawatt accept {doubt['finding_id']} --note" in doubt["message"]


def test_an_acceptance_covers_the_values_that_were_doubted_until_it_is_retracted(story):
    released = {"SOUND": 204, "KEPT": 210, "STANDING": 212}

    assert credits(story) == dict.fromkeys(FACTORS) | released
    assert {name for name, row in doubts(story).items() if row["is_accepted"]} == {
        "KEPT",
        "STANDING",
    }


def test_an_acceptance_is_published_with_who_when_and_why(story):
    listed = (
        "select subject, is_standing, is_in_use, accepted_on, accepted_by, note from acceptances"
    )

    assert sorted(story.tuples(listed)) == [
        (*row, date(2025, 8, 4), "Desk", NOTE)
        for row in [("CHANGED", False, False), ("KEPT", False, True), ("STANDING", True, True)]
    ]


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["f000000000000"], "no finding f000000000000"),
        (["--rule", "desk_loses", "--subject", "KEPT"], "nearest is desk_losses"),
        (["--rule", "desk_losses", "--subject", "KEPTT"], "nearest is KEPT"),
        (["--rule", "id_reused", "--subject", "KEPT"], "is an error"),
        (["--rule", "desk_losses"], "both --rule and --subject"),
    ],
)
def test_only_a_known_doubt_is_accepted(story, arguments, told):
    before = sorted(story.workspace.inbox.rglob("*"))

    with pytest.raises(UsageError, match=told):
        call(story, "accept", *arguments, "--note", "why")

    assert sorted(story.workspace.inbox.rglob("*")) == before
