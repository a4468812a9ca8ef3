  (* So that a clause can name its variables, a variable is its index as a function of the
     depth at which it is used, and so is an expression. [here k d] is the variable of a
     binder at depth [d]: its index counts the binders of its kind that came since. *)
  Definition at_depth (A : Type) := depth -> A.
  Definition here (k : kind) (d : depth) : at_depth nat := fun d' => count k d' - S (count k d).

  (* The variable of the target that each variable of the source stands for. *)
  Definition environment := kind -> nat -> at_depth nat.
  Definition bind (k : kind) (v : at_depth nat) (env : environment) : environment :=
    fun j => if k =? j then push v (env j) else env j.
