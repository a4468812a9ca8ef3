Set Elimination Schemes.
Notation at_depth := Translation.at_depth.
Notation here := Translation.here.
Notation environment := Translation.environment.
Notation bind := Translation.bind.
Notation image := Translation.image.

(** ** Depths and variables *)

Inductive later (G : depth) : depth -> Prop :=
| now : later G G
| deeper k D : later G D -> later G (k :: D).

Lemma later_trans {A B C} : later A B -> later B C -> later A C.
Proof. intros H; induction 1; [exact H | apply deeper; assumption]. Qed.
Lemma later_app G E D : later G D -> later G (E ++ D).
Proof. intros H; induction E; [exact H | apply deeper; assumption]. Qed.
Lemma later_both {D E} G : later D E -> later (D ++ G) (E ++ G).
Proof. induction 1; [apply now | apply deeper; assumption]. Qed.
Lemma later_nil D : later [] D.
Proof. induction D; constructor; assumption. Qed.
Lemma count_app k D E : count k (D ++ E) = count k D + count k E.
Proof. induction D as [|j D IH]; cbn; [|destruct (j =? k)]; lia. Qed.
Lemma later_count k {G D} : later G D -> count k G <= count k D.
Proof. induction 1 as [|j]; cbn; [|destruct (j =? k)]; lia. Qed.
Lemma count_own k D : count k (k :: D) = S (count k D).
Proof. cbn. rewrite Nat.eqb_refl. reflexivity. Qed.

Ltac later :=
  exact (now _) ||
  lazymatch goal with
  | |- later [] _ => apply later_nil
  | |- later _ (_ :: _) => apply deeper; later
  | |- later _ (_ ++ _) => apply later_app; later
  | H : later _ ?D |- later _ ?D => refine (later_trans _ H); later
  end.

(* The variable is bound within [G], or free. *)
Definition stable k G (v : at_depth nat) := forall D, later G D -> v D + count k G = count k D + v G.

Lemma stable_later {k G D v} : stable k G v -> later G D -> stable k D v.
Proof. intros H L E M. pose proof (H D L). pose proof (H E (later_trans L M)). lia. Qed.
Lemma stable_here k G D : later (k :: G) D -> stable k D (here k G).
Proof.
  apply stable_later. intros E L. apply (later_count k) in L. unfold here. rewrite count_own in *. lia.
Qed.
Lemma stable_count k G : stable k G (count k).
Proof. intros D _. reflexivity. Qed.

Definition Stable (env : environment) G := forall k i, stable (image k) G (env k i).

Lemma Stable_later {env G} (H : Stable env G) D : later G D -> Stable env D.
Proof. intros L k i. exact (stable_later (H k i) L). Qed.
Lemma Stable_bind k v {env G} : stable (image k) G v -> Stable env G -> Stable (bind k v env) G.
Proof.
  intros V H j i. unfold bind. destruct (Nat.eqb_spec k j) as [<-|_]; [destruct i; [exact V|]|]; apply H.
Qed.
Lemma Stable_free numbers : Stable (Translation.free numbers) [].
Proof. intros k i D _. unfold Translation.free. cbn [count]. lia. Qed.

(* The binders that a substitution has passed, each with its variable. *)
Definition binders := list (kind * at_depth nat).
Fixpoint kinds (bs : binders) : depth := match bs with [] => [] | (k, _) :: bs => k :: kinds bs end.
Fixpoint binds (bs : binders) (env : environment) : environment :=
  match bs with [] => env | (k, v) :: bs => bind k v (binds bs env) end.
Fixpoint pushes {A} k (f : at_depth nat -> A) (bs : binders) (rest : nat -> A) : nat -> A :=
  match bs with
  | [] => rest
  | (j, v) :: bs => if j =? k then push (f v) (pushes k f bs rest) else pushes k f bs rest
  end.

Lemma binds_skip bs env k n : binds bs env k (count k (kinds bs) + n) = env k n.
Proof. induction bs as [|[j v] bs IH]; cbn; [|unfold bind; destruct (j =? k)]; auto. Qed.

Lemma bound_or_free {T A} k (f : at_depth nat -> A) bs env rest i (P : T -> A -> Prop) x y :
  P x (f (binds bs env k i)) -> P y (rest (i - count k (kinds bs))) ->
  P (if i <? count k (kinds bs) then x else y) (pushes k f bs rest i).
Proof.
  revert i; induction bs as [|[j v] bs IH]; intros i; cbn [kinds count binds pushes].
  - rewrite Nat.sub_0_r. auto.
  - unfold bind. destruct (j =? k); [destruct i as [|i]; [auto | exact (IH i)] | exact (IH i)].
Qed.

Lemma unshifted {A} (f : nat -> A) i n : (if i <? n then f i else f (n + (i - n))) = f i.
Proof. destruct (Nat.ltb_spec i n); f_equal; lia. Qed.

Ltac look_up :=
  repeat (rewrite ?count_app, <- ?Nat.add_assoc, ?binds_skip; cbn [count Nat.eqb Nat.add bind push]);
  reflexivity.
Ltac count_up := unfold here; repeat (rewrite ?count_app; cbn [count Nat.eqb]); lia.
Ltac same_depth := repeat (rewrite <- ?List.app_assoc; cbn [app]); reflexivity.

(** ** Closures of a relation *)

Definition joinable {A} (R : A -> A -> Prop) a b := exists c, clos_refl_trans A R a c /\ clos_refl_trans A R b c.

Section Closures.
  Context {A B : Type} {R : A -> A -> Prop} {Q : B -> B -> Prop}.
  Lemma steps_map (f : A -> B) : (forall a b, R a b -> Q (f a) (f b)) ->
    forall a b, clos_refl_trans A R a b -> clos_refl_trans B Q (f a) (f b).
  Proof. intros H; induction 1; eauto using clos_refl_trans. Qed.
  Lemma strict_map (f : A -> B) : (forall a b, R a b -> Q (f a) (f b)) ->
    forall a b, clos_trans A R a b -> clos_trans B Q (f a) (f b).
  Proof. intros H; induction 1; eauto using clos_trans. Qed.
  Lemma strict_steps {a b c} : clos_trans A R a b -> clos_refl_trans A R b c -> clos_trans A R a c.
  Proof. intros H I; induction I; eauto using clos_trans. Qed.
  Lemma steps_strict {a b c} : clos_refl_trans A R a b -> clos_trans A R b c -> clos_trans A R a c.
  Proof. induction 1; eauto using clos_trans. Qed.
  Lemma strict_weaken {a b} : clos_trans A R a b -> clos_refl_trans A R a b.
  Proof. induction 1; eauto using clos_refl_trans. Qed.
  Lemma joined {a b c} : clos_refl_trans A R a c -> clos_refl_trans A R b c -> joinable R a b.
  Proof. exists c; auto. Qed.
  Lemma joinable_back {a b a' b'} :
    clos_refl_trans A R a a' -> clos_refl_trans A R b b' -> joinable R a' b' -> joinable R a b.
  Proof. intros H I [c [J K]]. exists c; eauto using clos_refl_trans. Qed.
End Closures.

Lemma transport {A} (P : A -> A -> Prop) {a b a' b'} : a = a' -> b = b' -> P a' b' -> P a b.
Proof. intros -> ->; auto. Qed.
