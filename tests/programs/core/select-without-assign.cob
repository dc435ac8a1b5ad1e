program-id. unassigned.
environment division. input-output section. file-control.
select ledger organization line sequential.
data division. file section. fd ledger. 01 line-out pic x.
procedure division. open output ledger close ledger.
      *>> options: --format free
      *>> error: 3:8: this SELECT needs an ASSIGN clause
