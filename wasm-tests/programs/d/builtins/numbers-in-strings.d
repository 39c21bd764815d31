for text in ["0", "-0", "+7", "-12", "007", "-9223372036854775808", "9223372036854775808"] loop
    write(str(number(text)) + " ")
end
print "."   // expect: 0 0 7 -12 7 -9223372036854775808 9223372036854776000.0 .
for text in ["1.5", "-0.0", "0.1", "-.25", "3.", "0.3", "123456789.012345", "0.12345678901234567", "1.5e1", "2E-1"] loop
    write(str(number(text)) + " ")
end
print "."   // expect: 1.5 -0.0 0.1 -0.25 3.0 0.3 123456789.012345 0.12345678901234566 15.0 0.2 .
for text in ["", "-", ".", "-.", "+-1", "x1", "1x", "1.2.3", "1-", "1 2", "e5", "1e", "1.5f", "٣"] loop
    if not number(text) is none => print "a number:", text
end
print number(" 4"), number("4\n"), number("\t-2.5 "), number(chr(160) + "1" + chr(160))   // expect: 4 4 -2.5 1
