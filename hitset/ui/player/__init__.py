"""The player: JavaScript that plays what `hitset.views.playback` prepares."""
