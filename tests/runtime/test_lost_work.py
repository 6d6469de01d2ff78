"""A file that cannot be written costs no work, and time-outs reach into the linear algebra."""

import errno
import multiprocessing
import os

import numpy as np
import pytest

import rcodes_magic as rc
from rcodes_magic.cli import main
from rcodes_magic.runtime import budget


@pytest.fixture
def full_disk(monkeypatch):
    def refuse(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", refuse)


def test_a_search_keeps_its_finds_when_its_checkpoint_cannot_be_written(tmp_path, monkeypatch):
    real, calls = os.fsync, []

    def fills_up(descriptor):
        if calls:
            raise OSError(errno.ENOSPC, "No space left on device")
        calls.append(real(descriptor))

    monkeypatch.setattr(os, "fsync", fills_up)
    result = rc.search("circulant over=3 row=?*5", checkpoint=tmp_path / "search.json", workers=1)
    assert result.best and any("No space left" in note for note in result.notes)
    assert not multiprocessing.active_children()


def test_a_full_disk_leaves_no_cut_notebook(tmp_path, full_disk, capsys):
    assert main(["notebooks", str(tmp_path / "course")]) != 0
    assert "No space left" in capsys.readouterr().err
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_linear_algebra_is_stopped_once_the_time_and_its_grace_are_over(monkeypatch):
    rows = rc.alphabet("Z4").matrix(np.random.default_rng(4).integers(4, size=(700, 1400)))
    rc.evaluate(rc.Code(rows[:3]), timeout=0)  # Compiling is not what is tested.
    monkeypatch.setattr(budget, "GRACE", 0.0)
    code = rc.Code(rows)
    with pytest.raises(rc.TooCostly, match="timeout"):
        rc.evaluate(code, timeout=0)
    assert code.log_size == 1400  # The stopped work has left nothing wrong behind.


def test_a_limit_is_stated_in_the_users_terms():
    over = rc.alphabet("GF(2)[a,b,c]/(a^4, b^4, c^4)")
    with pytest.raises(rc.RcodeError, match=r"number of entries is 8,100, past the limit of 4,096"):
        rc.evaluate(rc.Code(over.identity(90)))
