package io.spoor.tracks;

/** Names a track: its animal, its group (empty for none) and which stretch of the record it is. */
record TrackLabel(String id, String group, int segment) {}
