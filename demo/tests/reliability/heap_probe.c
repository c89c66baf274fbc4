// A GDExtension that, as it loads, writes the bytes that malloc has handed out to the file REPORT.

#include <malloc.h>
#include <stdio.h>

// GDExtensionInitialization
struct initialization {
	int minimum_level;
	void *data;
	void (*initialize)(void *data, int level);
	void (*deinitialize)(void *data, int level);
};

static void rest(void *data, int level) {}

unsigned char probe(void *interface, void *library, struct initialization *initialization) {
	const int scene_level = 2;
	*initialization = (struct initialization){scene_level, NULL, rest, rest};
	struct mallinfo2 heap = mallinfo2();
	FILE *report = fopen(REPORT, "w");
	return report && fprintf(report, "%zu", heap.uordblks + heap.hblkhd) > 0 && fclose(report) == 0;
}
