-- german.pyv in Murphi, symbol for symbol and step for step, so that both have the same states.
-- The benchmark sets the number of nodes.
const
  NODES: 2;

type
  node: scalarset(NODES);
  nodes: array [node] of boolean;

var
  cs, ce, req_s, req_e, inv, gnt_s, gnt_e, inv_ack, inv_set, shr_set: nodes;
  ex_gntd, cur_s, cur_e: boolean;
  cur: node;

function ch2_empty(n: node): boolean;
begin
  return !inv[n] & !gnt_s[n] & !gnt_e[n];
end;

ruleset any: node do
  startstate begin
    for n: node do
      cs[n] := false; ce[n] := false; req_s[n] := false; req_e[n] := false; inv[n] := false;
      gnt_s[n] := false; gnt_e[n] := false; inv_ack[n] := false;
      inv_set[n] := false; shr_set[n] := false;
    end;
    ex_gntd := false; cur_s := false; cur_e := false; cur := any;
  end;
end;

ruleset n: node do
  rule "send_req_s" !req_s[n] & !req_e[n] & !cs[n] & !ce[n] ==> begin
    req_s[n] := true;
  end;
  rule "send_req_e" !req_s[n] & !req_e[n] & !ce[n] ==> begin
    req_e[n] := true;
  end;
  rule "recv_req_s" !cur_s & !cur_e & req_s[n] ==> begin
    cur_s := true; cur := n; req_s[n] := false; inv_set := shr_set;
  end;
  rule "recv_req_e" !cur_s & !cur_e & req_e[n] ==> begin
    cur_e := true; cur := n; req_e[n] := false; inv_set := shr_set;
  end;
  rule "send_inv" ch2_empty(n) & inv_set[n] & (cur_e | cur_s & ex_gntd) ==> begin
    inv[n] := true; inv_set[n] := false;
  end;
  rule "send_inv_ack" inv[n] & !inv_ack[n] ==> begin
    inv[n] := false; inv_ack[n] := true; cs[n] := false; ce[n] := false;
  end;
  rule "recv_inv_ack" inv_ack[n] & (cur_s | cur_e) ==> begin
    inv_ack[n] := false; shr_set[n] := false; ex_gntd := false;
  end;
  rule "recv_gnt_s" gnt_s[n] ==> begin
    gnt_s[n] := false; cs[n] := true; ce[n] := false;
  end;
  rule "recv_gnt_e" gnt_e[n] ==> begin
    gnt_e[n] := false; ce[n] := true; cs[n] := false;
  end;
end;

rule "send_gnt_s" cur_s & ch2_empty(cur) & !ex_gntd ==> begin
  gnt_s[cur] := true; shr_set[cur] := true; cur_s := false;
end;

rule "send_gnt_e" cur_e & ch2_empty(cur) & !ex_gntd & forall n: node do !shr_set[n] end ==> begin
  gnt_e[cur] := true; shr_set[cur] := true; ex_gntd := true; cur_e := false;
end;

invariant "coherent"
  forall a: node do forall b: node do ce[a] & a != b -> !ce[b] & !cs[b] end end;
