@tool
extends RefCounted
## What differs between the four envelopes.
##
## "start" is where the first ramp begins, and "limits" is the hint of the exact value. A preset is
## written as the instrument stores it, and the first is what a new envelope gets.

const ALL: Array[Dictionary] = [
	{
		title = "Volume",
		property = "envelope/volume",
		low = 0.0,
		high = 1.0,
		step = 0.01,
		start = 0.0,
		limits = "0,1,0.001",
		presets =
		{
			"ADSR": [[4, 24, 120, 48], [1.0, 0.6, 0.6, 0.0], 2, 1],
			"Pluck": [[0, 16, 72], [1.0, 0.4, 0.0], 3, 0],
			"Swell": [[96, 120, 96], [1.0, 1.0, 0.0], 1, 1],
			"Echo": [[], [1.0, 0.7, 0.3, 0.0, 0.5, 0.3, 0.1, 0.0, 0.2, 0.1, 0.0], 11, 0],
		},
	},
	{
		title = "Panning",
		property = "envelope/panning",
		low = -1.0,
		high = 1.0,
		step = 0.01,
		start = 0.0,
		limits = "-1,1,0.001",
		presets =
		{
			"Sway": [[30, 60, 60], [-0.6, 0.6, -0.6], 1, 2],
			"Ping-Pong": [[], [-1.0, -1.0, -1.0, -1.0, 1.0, 1.0, 1.0, 1.0], 0, 8],
		},
	},
	{
		title = "Pitch",
		property = "envelope/pitch",
		low = -12.0,
		high = 12.0,
		step = 1.0,
		start = 0.0,
		limits = "-96,96,0.01,suffix:st",
		presets =
		{
			"Major Chord": [[], [0.0, 0.0, 4.0, 4.0, 7.0, 7.0], 0, 6],
			"Minor Chord": [[], [0.0, 0.0, 3.0, 3.0, 7.0, 7.0], 0, 6],
			"Drop": [[0, 16, 120], [12.0, 0.0, 0.0], 2, 1],
			"Late Vibrato": [[60, 10, 20, 10], [0.0, 0.4, -0.4, 0.0], 1, 3],
		},
	},
	{
		title = "Duty",
		property = "envelope/duty_cycle",
		low = 0.0,
		high = 15.0,
		step = 1.0,
		start = 4.0,
		limits = "0,15,1,suffix:/16",
		presets =
		{
			"Twang": [[], [2.0, 2.0, 4.0, 4.0, 6.0, 8.0], 5, 1],
			"Sweep": [[0, 120, 120], [2.0, 8.0, 2.0], 1, 2],
		},
	},
]
