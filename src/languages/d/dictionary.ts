// D's `dictionary`, written in D: a hash table with linear probing that remembers the order in which its keys came.
//
// Entries are numbered in that order, and each has its part in the arrays `names`, `values` and `hashes`. The table
// proper is `slots`, which is at most half full. A free slot is 0. Any other is 65536 times an entry's number, plus
// the low 16 bits of its hash, so a search passes nearly every other key without reading it. After put("a", 7),
// put("b", 8), put("c", 9) and remove("b"):
//
//   slots   [0, 3 * 65536 + low(c), 0, 0, 0, 1 * 65536 + low(a), 0, 0]
//   names   ["a", none, "c"]       values  [7, none, 9]       hashes  [hash(a), hash(b), hash(c)]
//
// A removed entry leaves a gap in those three. When the entries outgrow the slots, or most of them are gaps, the table
// is built again in time that the operations since the last rebuilding have paid for.
//
// The helpers capture nothing and take the table as an argument, so a new dictionary allocates no closures for them.

import { PreludeFunction } from "./prelude.js";

export const dictionary = new PreludeFunction(`func is
  // Scales a hash, which is below 2^30, to the number of slots. That is quicker than a remainder.
  var homeOf := func(hash, slots) => hash * len(slots) / 1073741824 + 1

  var after := func(slot, slots) is
    if slot < len(slots) => return slot + 1
    return 1
  end

  // Notes in the table where a key is. For an absent key that is entry 0, and the slot where it would go.
  var search := func(table, key) is
    var hash := hashKey(key), slots := table.slots, slot := homeOf(hash, slots), held := slots[slot]
    // The low bits of a hash give its key's type, so '=' only meets keys of one type.
    while held > 0 and not (mod(held, 65536) = mod(hash, 65536) and table.names[held / 65536] = key) loop
      slot := after(slot, slots)
      held := slots[slot]
    end
    table.sought := key
    table.hash := hash
    table.slot := slot
    table.entry := held / 65536
  end

  // A program often reads a key and then writes it. Hashing a string again would cost more than recognising it.
  var entryOf := func(table, key) is
    var sought := table.sought
    if not (key is string and sought is string and key = sought) => search(table, key)
    return table.entry
  end

  var closeGaps := func(table) is
    var names := [], values := [], hashes := []
    for entry in 1..len(table.names) loop
      if not table.names[entry] is none then
        var kept := len(names) + 1
        names[kept] := table.names[entry]
        values[kept] := table.values[entry]
        hashes[kept] := table.hashes[entry]
      end
    end
    table.names := names
    table.values := values
    table.hashes := hashes
  end

  // The table changes only at the end, so it stays whole if memory runs out and JavaScript carries on.
  var rebuild := func(table) is
    var slots := [], kept := 0
    for slot in 1..5 * table.size + 8 loop slots[slot] := 0 end
    for entry in 1..len(table.names) loop
      if not table.names[entry] is none then
        var hash := table.hashes[entry], slot := homeOf(hash, slots)
        while slots[slot] > 0 loop slot := after(slot, slots) end
        kept := kept + 1
        slots[slot] := kept * 65536 + mod(hash, 65536)
      end
    end
    if len(table.names) > kept => closeGaps(table)
    table.slots := slots
    table.sought := none
  end

  // Adds the key that was last sought.
  var add := func(table, key, value) is
    if 2 * len(table.names) >= len(table.slots) then
      rebuild(table)
      search(table, key)
    end
    var entry := len(table.names) + 1
    table.values[entry] := value
    table.hashes[entry] := table.hash
    table.names[entry] := key
    table.slots[table.slot] := entry * 65536 + mod(table.hash, 65536)
    table.entry := entry
    table.size := table.size + 1
  end

  // Frees the slot of the key that was last sought. A search stops at a free slot, so each later key whose search
  // passes this one moves back into it, and frees its own in turn.
  var vacate := func(table) is
    var slots := table.slots, free := table.slot, slot := after(free, slots)
    while slots[slot] > 0 loop
      var home := homeOf(table.hashes[slots[slot] / 65536], slots)
      if mod(slot - home, len(slots)) >= mod(slot - free, len(slots)) then
        slots[free] := slots[slot]
        free := slot
      end
      slot := after(slot, slots)
    end
    slots[free] := 0
    table.sought := none
  end

  var table := {
    slots := [0, 0, 0, 0, 0, 0, 0, 0], names := [], values := [], hashes := [], size := 0,
    sought := none, hash := 0, slot := 0, entry := 0,
  }
  return {
    put := func(key, value) is
      var entry := entryOf(table, key)
      if entry > 0 then table.values[entry] := value else add(table, key, value) end
    end,
    get := func(key) is
      var entry := entryOf(table, key)
      if entry > 0 => return table.values[entry]
    end,
    has := func(key) => entryOf(table, key) > 0,
    remove := func(key) is
      var entry := entryOf(table, key)
      if entry = 0 => return none
      var value := table.values[entry]
      vacate(table)
      table.names[entry] := none
      table.values[entry] := none
      table.size := table.size - 1
      if len(table.names) > 4 * table.size + 8 => rebuild(table)
      return value
    end,
    keys := func is
      var present := []
      for key in table.names loop
        if not key is none => present[len(present) + 1] := key
      end
      return present
    end,
    size := func => table.size,
  }
end`);
