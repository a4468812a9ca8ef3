Require Import Coq.Arith.PeanoNat Coq.Relations.Relation_Operators.
Require Coq.Lists.List.
Import List.ListNotations.
Open Scope list_scope.
Unset Elimination Schemes.  (* Their names could be those of rules. *)
Set Warnings "-non-recursive,-non-full-mutual".

(* A variable is a de Bruijn index. Each kind of variable is numbered on its own, and a
   depth lists the kinds of some binders, innermost first. *)
Definition kind := nat.
Definition depth := list kind.
Fixpoint count (k : kind) (d : depth) : nat :=
  match d with [] => 0 | j :: d => if j =? k then S (count k d) else count k d end.

Definition push {A} (first : A) (rest : nat -> A) (i : nat) : A :=
  match i with 0 => first | S i => rest i end.
