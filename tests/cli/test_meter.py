import multiprocessing

import pytest

from spacy_jngram.cli.meter import showing_progress


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="no fork here")
def test_no_worker_is_forked_while_the_meter_has_a_thread():
    before = multiprocessing.get_start_method(allow_none=True)
    multiprocessing.set_start_method("fork", force=True)
    try:
        with showing_progress():
            assert multiprocessing.get_start_method() == "spawn"
        assert multiprocessing.get_start_method() == "fork"
    finally:
        multiprocessing.set_start_method(before, force=True)
