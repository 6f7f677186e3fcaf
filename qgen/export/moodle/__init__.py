"""What the three Moodle formats share, and the files of an activity backup."""
