// D's `dictionary`, written in D: a hash table with chaining that remembers the order in which its keys came.
//
// Each key has an entry, a tuple. `entries` lists them in that order, and each of the `buckets` starts a chain of those
// whose hashes lead there. After put("a", 7), put("b", 8), put("c", 9) and remove("b"):
//
//   buckets   [none, c ─▶ a, none, none, none, none, none, none]
//   entries   [a, none, c]         a is {hash := hashKey("a"), key := "a", value := 7, position := 1, next := none}
//
// A search is mostly waiting for memory. An entry has its hash, key and value side by side, so one fetch brings all
// three, where parallel arrays would take a fetch each. At most half the buckets are in use, so most chains are short.
//
// A removed entry leaves a gap in `entries`. When that array is half as long as `buckets`, or mostly gaps, the table
// is built again in time that the operations since the last rebuilding have paid for.
//
// The helpers capture nothing and take the table as an argument, so a new dictionary allocates no closures for them.

import { PreludeFunction } from "./prelude.js";

export const dictionary = new PreludeFunction(`func is
  // Scales a hash, which is below 2^30, to the number of buckets. That is quicker than a remainder.
  var bucketOf := func(hash, buckets) => hash * len(buckets) / 1073741824 + 1

  // Gives the key's entry, or none.
  var search := func(table, key, hash) is
    var entry := table.buckets[bucketOf(hash, table.buckets)]
    // The low bits of a hash give its key's type, so '=' only meets keys of one type.
    while not (entry is none or (entry.hash = hash and entry.key = key)) loop entry := entry.next end
    return entry
  end

  var link := func(entry, buckets) is
    var bucket := bucketOf(entry.hash, buckets)
    entry.next := buckets[bucket]
    buckets[bucket] := entry
  end

  var unlink := func(entry, buckets) is
    var bucket := bucketOf(entry.hash, buckets), before := buckets[bucket]
    if before.position = entry.position then
      buckets[bucket] := entry.next
    else
      while before.next.position /= entry.position loop before := before.next end
      before.next := entry.next
    end
  end

  // Both arrays are made before anything changes, so the table stays whole if memory runs out and JavaScript carries on.
  var rebuild := func(table) is
    var buckets := [], entries := []
    for bucket in 1..6 * table.size + 8 loop buckets[bucket] := none end
    for entry in table.entries loop
      if not entry is none => entries[len(entries) + 1] := entry
    end
    for position in 1..len(entries) loop
      entries[position].position := position
      link(entries[position], buckets)
    end
    table.buckets := buckets
    table.entries := entries
  end

  var add := func(table, key, hash, value) is
    if 2 * len(table.entries) >= len(table.buckets) => rebuild(table)
    var entry := {hash := hash, key := key, value := value, position := len(table.entries) + 1, next := none}
    table.entries[entry.position] := entry
    link(entry, table.buckets)
    table.size := table.size + 1
  end

  var table := {buckets := [none, none, none, none, none, none, none, none], entries := [], size := 0}
  return {
    put := func(key, value) is
      var hash := hashKey(key), entry := search(table, key, hash)
      if entry is none then add(table, key, hash, value) else entry.value := value end
    end,
    get := func(key) is
      var entry := search(table, key, hashKey(key))
      if not entry is none => return entry.value
    end,
    has := func(key) => not search(table, key, hashKey(key)) is none,
    remove := func(key) is
      var entry := search(table, key, hashKey(key))
      if entry is none => return none
      unlink(entry, table.buckets)
      table.entries[entry.position] := none
      table.size := table.size - 1
      if len(table.entries) > 4 * table.size + 8 => rebuild(table)
      return entry.value
    end,
    keys := func is
      var present := []
      for entry in table.entries loop
        if not entry is none => present[len(present) + 1] := entry.key
      end
      return present
    end,
    size := func => table.size,
  }
end`);
