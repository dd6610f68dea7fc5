/* Runs script.js on XS against tape.bin (see ../tape.js). Writes counts.bin, a Cost a callback, and result.json. */
#include <fcntl.h>
#include <unistd.h>
#include "xsAll.h"
#include "xsScript.h"
#include "xs.h"

enum { CALLBACK = -1, END = -2 };
enum { UNDEFINED, BOOLEAN, INTEGER, NUMBER, STRING, BUFFER, THROW };
enum { MAX_CALLBACKS = 1 << 20, MAX_MEMBERS = 256 };
/* The heap is far larger than a board's, and is collected between callbacks, each time it has grown this much. */
enum { SPARE_SLOTS = 24 << 10, SPARE_CHUNK_BYTES = 4 << 20 };
/* What esp32/nodemcu gives an app. */
enum { BOARD_SLOTS = 4928, BOARD_CHUNK_BYTES = 78848 };

/* `instructions` includes the promise jobs that the callback led to. `collection` is for one that came after it. */
typedef struct { uint32_t instructions, collection, stackSlots, stackBytes; } Cost;

extern void fxGrowSlots(txMachine* the, txSize count); /* No header has it. */;

static const int32_t* tape;
static Cost counts[MAX_CALLBACKS];
static uint32_t countsUsed;
static txCallback mathFunctions[MAX_MEMBERS];

/* Not an exception, which the firmware might catch. */
#define fail(...) (printf("after %lu callbacks: ", countsUsed), printf(__VA_ARGS__), exit(1))

static void* load(const char* name) {
  int file = open(name, O_RDONLY), size = lseek(file, 0, SEEK_END);
  char* data = calloc(size + 1, 1);
  lseek(file, 0, SEEK_SET);
  if (!data || read(file, data, size) != size) fail("cannot read %s", name);
  return data;
}

static void save(const char* name, const void* data, int size) {
  if (write(open(name, O_WRONLY | O_CREAT | O_TRUNC, 0644), data, size) != size) fail("cannot write %s", name);
}

static inline __attribute__((always_inline)) uint32_t instructions(void) {
  uint32_t count;
  __asm__ volatile(".option push\n.option arch,+zicsr\ncsrr %0, minstret\n.option pop" : "=r"(count) :: "memory");
  return count;
}

static void* takeBytes(int32_t* size) {
  *size = *tape++;
  void* data = (void*)tape;
  tape += (*size + 3) / 4;
  return data;
}

static void takeValue(xsMachine* the, txSlot* slot) {
  int32_t size;
  double number;
  void* data;
  switch (*tape++) {
    case UNDEFINED: fxUndefined(the, slot); break;
    case BOOLEAN: fxBoolean(the, slot, *tape++); break;
    case INTEGER: fxInteger(the, slot, *tape++); break;
    case NUMBER: memcpy(&number, tape, 8); tape += 2; fxNumber(the, slot, number); break;
    case STRING: fxString(the, slot, takeBytes(&size)); break;
    case BUFFER: data = takeBytes(&size); fxArrayBuffer(the, slot, data, size, -1); break;
    case THROW: xsUnknownError("%s", (char*)takeBytes(&size));
  }
}

/* The bytes of an ArrayBuffer, a typed array or a DataView. */
static uint8_t* bytesOf(txSlot* argument, int32_t* size) {
  txSlot* slot = argument->kind == XS_REFERENCE_KIND ? argument->value.reference->next : NULL;
  if (slot && slot->kind == XS_ARRAY_BUFFER_KIND) {
    *size = slot->next->value.bufferInfo.length;
    return (uint8_t*)slot->value.arrayBuffer.address;
  }
  if (slot && slot->kind == XS_TYPED_ARRAY_KIND) slot = slot->next;
  if (!slot || slot->kind != XS_DATA_VIEW_KIND) fail("an IO call has no buffer where it had one on Node");
  uint8_t* start = bytesOf(slot->next, size) + slot->value.dataView.offset;
  *size = slot->value.dataView.size < 0 ? *size - slot->value.dataView.offset : slot->value.dataView.size;
  return start;
}

/* A stand-in keeps its member's number in its profile ID, which is otherwise unused. */
#define memberOf(function) mxFunctionInstanceHome((function)->value.reference)->ID

static void replayCall(xsMachine* the) {
  int member = memberOf(mxFunction);
  if (*tape < 0) fail("the firmware called member %d, but had returned on Node", member);
  if (*tape != member) fail("the firmware called member %d, but member %ld on Node", member, *tape);
  tape++;
  for (int32_t fills = *tape++, room, size; fills > 0; fills--) {
    int index = *tape++;
    uint8_t* to = bytesOf(mxArgv(index), &room);
    void* from = takeBytes(&size);
    if (room != size) fail("member %d has a buffer of %ld bytes, but %ld on Node", member, room, size);
    memcpy(to, from, size);
  }
  takeValue(the, mxResult);
}

/* Does the real work, for its cost, and then gives Node's result (see ../math.js). */
static void replayMath(xsMachine* the) {
  mathFunctions[memberOf(mxFunction)](the);
  replayCall(the);
}

/* standIn(member) makes a function. standIn(member, mathFunction) changes that one in place. */
static void standIn(xsMachine* the) {
  int member = xsToInteger(xsArg(0));
  if (member >= MAX_MEMBERS) fail("too many members");
  xsResult = mxArgc > 1 ? xsArg(1) : xsNewHostFunction(replayCall, 0);
  memberOf(mxResult) = member;
  if (mxArgc == 1) return;
  txSlot* code = mxFunctionInstanceCode(mxResult->value.reference);
  mathFunctions[member] = code->value.callback.address;
  code->value.callback.address = replayMath;
}

static int hasPromiseJobs;

void fxQueuePromiseJobs(txMachine* the) {
  hasPromiseJobs = 1;
}

static void runPromiseJobs(xsMachine* the) {
  while (hasPromiseJobs) {
    hasPromiseJobs = 0;
    fxRunPromiseJobs(the);
  }
}

static uint32_t timeCollection(xsMachine* the, int compacts) {
  uint32_t start = instructions();
  fxCollect(the, compacts ? XS_COMPACT_FLAG : 0);
  return instructions() - start;
}

/* What a board keeps in flash, where it takes no heap and no time to collect: the built-ins and the modules. */
static struct { txSize slots, chunkBytes; uint32_t collection[2]; } flash;

/* useBoardHeap() takes all that exists for flash, and adds a board's heap. From then on, collections are counted. */
static void useBoardHeap(xsMachine* the) {
  xsCollectGarbage();
  flash.slots = the->currentHeapCount;
  flash.chunkBytes = the->currentChunksSize;
  for (int compacts = 0; compacts < 2; compacts++) flash.collection[compacts] = timeCollection(the, compacts);
  fxGrowSlots(the, BOARD_SLOTS);
}

/* Collects when a board's heap would be full, and gives the instructions that a board would spend. */
static uint32_t collectAsBoard(xsMachine* the) {
  int compacts = the->currentChunksSize - flash.chunkBytes >= BOARD_CHUNK_BYTES;
  if (!compacts && the->currentHeapCount - flash.slots < BOARD_SLOTS) return 0;
  uint32_t spent = timeCollection(the, compacts) - flash.collection[compacts];
  if (the->currentHeapCount - flash.slots >= BOARD_SLOTS) fail("the live slots do not fit in a board's heap");
  return spent;
}

static void collectIfDue(xsMachine* the) {
  static txSize slots, chunkBytes;
  if (the->currentHeapCount < slots + SPARE_SLOTS && the->currentChunksSize < chunkBytes + SPARE_CHUNK_BYTES) return;
  xsCollectGarbage();
  slots = the->currentHeapCount;
  chunkBytes = the->currentChunksSize;
}

/* Both stacks grow downwards. The room below each is painted, and afterwards the paint shows how deep it went. */
enum { PAINT = 0x5A5A5A5A, STACK_SLOTS = 640, STACK_BYTES = 16 << 10, SLOT_WORDS = sizeof(txSlot) / 4 };

static inline __attribute__((always_inline)) void paint(volatile uint32_t* top, int words) {
  while (words) top[-words--] = PAINT;
}

static inline __attribute__((always_inline)) int wordsUsed(volatile uint32_t* top, int words) {
  while (words && top[-words] == PAINT) words--;
  return words;
}

static void play(xsMachine* the) {
  runPromiseJobs(the);
  while (*tape == CALLBACK) {
    int32_t handler = tape[1], argumentCount = tape[2];
    tape += 3;
    if (countsUsed == MAX_CALLBACKS) fail("too many callbacks");
    if (!flash.slots) collectIfDue(the);
    uint32_t *slotsTop = (uint32_t*)the->stack, *bytesTop;
    __asm__ volatile("mv %0, sp" : "=r"(bytesTop));
    paint(slotsTop, STACK_SLOTS * SLOT_WORDS);
    paint(bytesTop, STACK_BYTES / 4);
    mxPushUndefined();
    mxPushSlot(mxArgv(0));
    mxGetIndex(handler);
    mxCall();
    for (int index = 0; index < argumentCount; index++) {
      mxPushUndefined();
      takeValue(the, the->stack);
    }
    uint32_t start = instructions();
    mxRunCount(argumentCount);
    runPromiseJobs(the);
    counts[countsUsed].instructions = instructions() - start;
    counts[countsUsed].stackSlots = wordsUsed(slotsTop, STACK_SLOTS * SLOT_WORDS) / SLOT_WORDS;
    counts[countsUsed].stackBytes = 4 * wordsUsed(bytesTop, STACK_BYTES / 4);
    mxPop();
    counts[countsUsed].collection = flash.slots ? collectAsBoard(the) : 0;
    countsUsed++;
  }
}

static void evaluate(xsMachine* the, char* source) {
  txStringCStream stream = {source, 0, strlen(source)};
  txSlot* realm = mxModuleInstanceInternal(mxProgram.value.reference)->value.module.realm;
  txScript* script = fxParseScript(the, &stream, fxStringCGetter, mxProgramFlag);
  fxRunScript(the, script, mxRealmGlobal(realm), NULL, mxRealmClosures(realm)->value.reference, NULL,
              mxProgram.value.reference);
  mxPop();
}

int main(void) {
  txCreation creation = {
    .initialChunkSize = 32 << 20, .incrementalChunkSize = 1 << 20,
    .initialHeapCount = 80 << 10, .incrementalHeapCount = 16 << 10, .stackCount = 4096,
    .initialKeyCount = 8192, .nameModulo = 1993, .symbolModulo = 127,
    .parserBufferSize = 64 << 10, .parserTableModulo = 1993,
  };
  xsMachine* the = fxCreateMachine(&creation, "count", NULL, 0);
  tape = load("tape.bin");
  xsBeginHost(the);
  xsVars(4);
  xsTry {
    evaluate(the, load("script.js"));
    xsVar(0) = xsString(load("job.json"));
    xsVar(1) = xsNewHostFunction(standIn, 1);
    xsVar(2) = xsNewHostFunction(play, 1);
    xsVar(3) = xsNewHostFunction(useBoardHeap, 0);
    xsVar(0) = xsCall4(xsGlobal, xsID("run"), xsVar(0), xsVar(1), xsVar(2), xsVar(3));
    if (*tape != END) fail("the tape is not used up");
    char* result = xsToString(xsVar(0));
    save("result.json", result, strlen(result));
    save("counts.bin", counts, countsUsed * sizeof *counts);
  }
  xsCatch {
    fail("%s", xsToString(xsException));
  }
  xsEndHost(the);
  exit(0);
}
