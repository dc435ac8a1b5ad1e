program-id. sample-run.
data division.
working-storage section.
01 Pet.
   05 pet-name pic x(8) value "R&x".
   05 filler pic x.
   05 Weight pic s99v9 value -1.5.
   05 owner pic x(4).
   05 chip. 10 code-number pic 999 value 7.
01 scores. 05 score pic 9 occurs 2 value 4.
01 document pic x(120).
01 used pic 999.
procedure division.
    xml generate document from pet count in used with xml-declaration
        name of pet-name is "name" type of code-number is attribute suppress when spaces
    display document(1:used)
    xml generate owner from pet on exception display xml-code end-xml
    json generate document from scores
    display function trim(document)
    stop run.
      *>> stdout: <?xml version="1.0"?>
      *>> stdout: <Pet><name>R&amp;x</name><Weight>-1.5</Weight><chip code-number="007"/></Pet>
      *>> stdout: +000000400
      *>> stdout: {"scores":{"score":[4,4]}}
