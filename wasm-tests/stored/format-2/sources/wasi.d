print readReal * 2
print 1 / readInt
