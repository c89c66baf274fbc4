extends SceneTree
## Prints one line of JSON for `cargo xtask bench`: each workload's name, its microseconds per
## second of sound, and those of its worst block.

const Workloads := preload("workloads.gd")
const BLOCK := 512
const BLOCKS := 172
## Each figure is the best of this many equal runs, which leaves out other programs.
const RUNS := 5


func _initialize() -> void:
	var times: Array[Array] = []
	for workload: String in Workloads.ALL:
		times.append(_time(workload))
	times.append(_write_stall())
	print(JSON.stringify(times))
	quit()


func _time(workload: String) -> Array:
	var best_total := INF
	var best_blocks: Array[float] = []
	best_blocks.resize(BLOCKS)
	best_blocks.fill(INF)
	for run: int in RUNS:
		var music := Workloads.new(workload)
		var playback := music.stream.instantiate_playback()
		playback.start()
		var total := 0
		for block: int in BLOCKS:
			var began := Time.get_ticks_usec()
			playback.mix_audio(1.0, BLOCK)
			var took := Time.get_ticks_usec() - began
			best_blocks[block] = minf(best_blocks[block], took)
			total += took
		best_total = minf(best_total, total)
		music.close()
	var per_second := best_total * AudioServer.get_mix_rate() / (BLOCKS * BLOCK)
	return ["%d %s" % [Workloads.ALL[workload][0], workload], per_second, best_blocks.max()]


## How long a write takes while another thread mixes the first workload in real time.
func _write_stall() -> Array:
	var music := Workloads.new(Workloads.ALL.keys()[0])
	var playback := music.stream.instantiate_playback()
	playback.start()
	var mix := func() -> void:
		for block: int in BLOCKS:
			playback.mix_audio(1.0, BLOCK)
			OS.delay_usec(roundi(1e6 * BLOCK / AudioServer.get_mix_rate()))
	var mixer := Thread.new()
	mixer.start(mix)
	var waits: Array[int] = []
	while mixer.is_alive():
		var began := Time.get_ticks_usec()
		music.tracks[0].panning = waits.size() % 2
		waits.append(Time.get_ticks_usec() - began)
		OS.delay_usec(100)
	mixer.wait_to_finish()
	waits.sort()
	var rare := maxi(1, waits[int(waits.size() * 0.999)])
	return ["One write while mixing: 99.9th percentile (longest)", rare, waits[-1]]
