// Turns generated Markdown pages into HTML (headings, lists, quotes, code,
// emphasis, links and a table of contents), then strips the tags again and
// wraps the text to 60 columns. The size is the number of pages.
var size := readInt
if size is none then size := 3400 end

var seed := 4242
var below := func(n) is
    seed := mod(seed * 48271, 2147483647)
    return mod(seed, n)
end

// ---- String helpers ----

var char_at := func(s, i) => slice(s, i, i)
var drop := func(s, n) => slice(s, n + 1, len(s))
var starts_with := func(s, prefix) => slice(s, 1, len(prefix)) = prefix
var replace_all := func(s, old, new) => join(split(s, old), new)

var find_from := func(s, part, start) is
    var at := find(drop(s, start - 1), part)
    if at is none => return none
    return at + start - 1
end

var escape := func(s) =>
    replace_all(replace_all(replace_all(s, "&", "&amp;"), "<", "&lt;"), ">", "&gt;")
var unescape := func(s) =>
    replace_all(replace_all(replace_all(s, "&lt;", "<"), "&gt;", ">"), "&amp;", "&")

var slug := func(title) is
    var out := ""
    for c in split(title, "") loop
        var code := ord(c)
        if code >= 65 and code <= 90 => out := out + chr(code + 32)
        if code >= 97 and code <= 122 => out := out + c
        if c = " " => out := out + "-"
    end
    return out
end

// ---- Making up a page ----

var WORDS := split("the a garden Soil water seed of and grows under Winter light compost R&D " +
    "pH<7 root leaf prune early Harvest café with slowly tomato frost shade in to", " ")

var word := func => WORDS[below(len(WORDS)) + 1]

var phrase := func(count) is
    var parts := []
    for i in 1..count loop parts[i] := word() end
    return join(parts, " ")
end

var fancy_piece := func is
    var roll := below(14)
    if roll = 0 => return "*" + phrase(2) + "*"
    if roll = 1 => return "**" + word() + " `" + word() + "`**"
    if roll = 2 => return "`" + phrase(2) + "`"
    if roll = 3 => return "[" + phrase(2) + "](/page/" + str(below(500)) + ")"
    return word()
end

var fancy_line := func is
    var parts := []
    for i in 1..4 + below(8) loop parts[i] := fancy_piece() end
    return join(parts, " ")
end

var make_page := func is
    var text := "# " + phrase(3) + "\n\n"
    for 1..8 + below(10) loop
        var kind := below(8)
        if kind = 0 => text := text + "## " + phrase(2 + below(3)) + "\n"
        if kind = 1 => text := text + "```\n" + phrase(5) + "\n  " + phrase(4) + "\n```\n"
        if kind >= 2 then
            var prefix := ""
            if kind = 2 => prefix := "- "
            if kind = 3 => prefix := "> "
            for 1..2 + below(3) loop
                text := text + prefix + fancy_line() + "\n"
            end
        end
        text := text + "\n"
    end
    return text
end

// ---- Markdown to HTML ----

var tag_counts := dictionary()
var tag := func(name, attributes, body) is
    if not tag_counts.has(name) => tag_counts.put(name, 0)
    tag_counts.put(name, tag_counts.get(name) + 1)
    return "<" + name + attributes + ">" + body + "</" + name + ">"
end

var inline

// The markup that starts at position i, and the position after it; or none.
var span_at := func(text, i) is
    var c := char_at(text, i)
    if c = "`" then
        var close := find_from(text, "`", i + 1)
        if close is none => return none
        return {html := tag("code", "", escape(slice(text, i + 1, close - 1))), next := close + 1}
    end
    if c = "*" then
        var mark := "*", name := "em"
        if char_at(text, i + 1) = "*" then
            mark := "**"
            name := "strong"
        end
        var close := find_from(text, mark, i + len(mark))
        if close is none => return none
        return {html := tag(name, "", inline(slice(text, i + len(mark), close - 1))), next := close + len(mark)}
    end
    if c = "[" then
        var middle := find_from(text, "](", i)
        if middle is none => return none
        var close := find_from(text, ")", middle)
        if close is none => return none
        var href := ' href="' + slice(text, middle + 2, close - 1) + '"'
        return {html := tag("a", href, inline(slice(text, i + 1, middle - 1))), next := close + 1}
    end
    return none
end

inline := func(text) is
    var out := "", plain_from := 1, i := 1
    while i <= len(text) loop
        var span := span_at(text, i)
        if span is none then
            i := i + 1
        else
            out := out + escape(slice(text, plain_from, i - 1)) + span.html
            i := span.next
            plain_from := i
        end
    end
    return out + escape(drop(text, plain_from - 1))
end

var render := func(lines) is
    var blocks := [], contents := "", at := 1

    // The run of lines that pass the test, each without its first characters.
    var take_while := func(test, skip) is
        var taken := []
        while at <= len(lines) and test(lines[at]) loop
            taken := taken + [drop(lines[at], skip)]
            at := at + 1
        end
        return taken
    end

    var block := func(line) is
        if starts_with(line, "#") then
            var level := find(line, " ") - 1
            var title := drop(line, level + 1)
            var id := slug(title)
            contents := contents + tag("li", "", tag("a", ' href="#' + id + '"', escape(title)))
            at := at + 1
            return tag("h" + str(level), ' id="' + id + '"', inline(title))
        end
        if line = "```" then
            at := at + 1
            var code := take_while(func(l) => l /= "```", 0)
            at := at + 1
            return tag("pre", "", escape(join(code, "\n")))
        end
        if starts_with(line, "- ") then
            var items := ""
            for item in take_while(func(l) => starts_with(l, "- "), 2) loop
                items := items + tag("li", "", inline(item)) + "\n"
            end
            return tag("ul", "", items)
        end
        if starts_with(line, "> ") then
            return tag("blockquote", "", render(take_while(func(l) => starts_with(l, "> "), 2)))
        end
        return tag("p", "", inline(join(take_while(func(l) => trim(l) /= "", 0), " ")))
    end

    while at <= len(lines) loop
        if trim(lines[at]) = "" then
            at := at + 1
        else
            blocks := blocks + [block(lines[at])]
        end
    end
    if contents /= "" => blocks := [tag("nav", "", contents)] + blocks
    return join(blocks, "\n")
end

// ---- HTML back to plain text ----

var strip_tags := func(html) is
    var out := ""
    for piece in split(html, "<") loop
        var close := find(piece, ">")
        if close is none then out := out + piece else out := out + drop(piece, close) end
    end
    return unescape(out)
end

var wrap := func(text, width) is
    var lines := []
    for paragraph in split(text, "\n") loop
        var line := ""
        for w in split(paragraph, " ") loop
            if line /= "" and len(line) + 1 + len(w) > width then
                lines := lines + [line]
                line := ""
            end
            if line = "" then line := w else line := line + " " + w end
        end
        if line /= "" => lines := lines + [line]
    end
    return lines
end

var source_length := 0, html_length := 0, line_count := 0, checksum := 0, last_line := ""
for 1..size loop
    var page := make_page()
    var html := render(split(page, "\n"))
    var lines := wrap(strip_tags(html), 60)
    source_length := source_length + len(page)
    html_length := html_length + len(html)
    line_count := line_count + len(lines)
    last_line := lines[len(lines)]
    for i in 1..len(html) loop
        checksum := mod(checksum * 31 + ord(char_at(html, i)), 1000003)
    end
end

print source_length, "characters of Markdown became", html_length, "of HTML, checksum", checksum
var summary := []
for name in sort(tag_counts.keys(), compare) loop
    summary := summary + [name + "=" + str(tag_counts.get(name))]
end
print join(summary, " ")
print line_count, "wrapped lines, the last:", last_line
