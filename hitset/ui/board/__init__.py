"""The clickable picture of the Learn and Play pages. It is drawn by the player's own modules."""
