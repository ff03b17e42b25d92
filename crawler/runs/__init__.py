"""Starts, drives, resumes and replays a run."""
