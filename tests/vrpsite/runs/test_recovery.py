"""What happens to a run when its worker or its message is lost."""

from datetime import timedelta

import pytest
from django.utils import timezone

from vrpsite.runs.models import MOST_CRASHES, SILENCE_SECONDS, Run, RunState
from vrpsite.runs.workers.queue import huey
from vrpsite.runs.workers.reaper import GAP_SECONDS, Reaper, send_missing_messages

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _empty_queue():
    huey.flush()


def fall_silent():
    Run.objects.update(heartbeat=timezone.now() - timedelta(seconds=SILENCE_SECONDS + 1))


def reap(*, asleep_for=0):
    """One round of a reaper that began a while ago."""
    reaper = Reaper()
    reaper._awake_since -= 2 * GAP_SECONDS
    reaper._last -= asleep_for
    reaper.round()
    send_missing_messages()


def messages():
    return [task.args for task in huey.pending()]


def test_only_one_worker_claims_a_run(queued):
    assert Run.objects.claim(queued.pk).attempt == 1
    assert Run.objects.claim(queued.pk) is None


def test_a_run_with_a_heartbeat_is_left_alone(queued):
    Run.objects.claim(queued.pk)
    reap()
    assert (Run.objects.get().state, messages()) == (RunState.PREPARING, [])


def test_a_silent_run_is_queued_again_a_limited_number_of_times(queued):
    states = []
    while Run.objects.claim(queued.pk):
        fall_silent()
        reap()
        states.append(Run.objects.get().state)
    assert states == [RunState.QUEUED] * (MOST_CRASHES - 1) + [RunState.FAILED]


def test_after_a_laptops_sleep_an_old_heartbeat_is_no_crash(queued):
    Run.objects.claim(queued.pk)
    fall_silent()
    reap(asleep_for=3600)
    assert Run.objects.values_list("state", "crashes").get() == (RunState.PREPARING, 0)


def test_a_silent_run_that_was_asked_to_stop_is_stopped(queued):
    Run.objects.claim(queued.pk)
    Run.objects.stop()
    fall_silent()
    reap()
    assert Run.objects.get().state == RunState.STOPPED


def test_a_lost_message_is_sent_again_but_a_waiting_one_is_not(queued):
    for _ in range(2):
        fall_silent()
        reap()
        assert messages() == [(queued.pk,)]


def test_a_resumed_run_spends_only_what_is_left_of_its_budget(finished, execute):
    Run.objects.update(state=RunState.QUEUED, iterations=1500, progress=0.75)
    before = finished.best
    execute(finished)
    assert (finished.state, finished.iterations) == (RunState.FINISHED, 2000)
    assert finished.best["distance"] <= before["distance"]
    assert before in finished.history
