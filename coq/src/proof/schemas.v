(** ** Schemas

    A schema is a simply typed function that builds an expression of the target. Its unknowns
    are parameters, and each is a function of how its variables are used. *)

Inductive ty := Base (b : nat) | Var (k : kind) | Index | Arrow (a b : ty).
Infix "-->" := Arrow (at level 55, right associativity).

Fixpoint sem (t : ty) : Type :=
  match t with
  | Base b => at_depth (carrier b)
  | Var _ => at_depth nat
  | Index => nat
  | a --> b => sem a -> sem b
  end.

(* A substitution that takes the binders [inner] to [outer], and so the depth [from] to [to]. *)
Record world := World {
  sigma : Target.substitution; inner : depth; outer : depth; from : depth; to : depth;
  fit : fits sigma inner outer }.

Definition over G w := exists H, later G H /\ from w = inner w ++ H /\ to w = outer w ++ H.

Definition keeps w k D i j :=
  (i < count k D /\ j = i) \/
  exists n, i = count k D + (count k (inner w) + n) /\ j = count k D + (count k (outer w) + n).

(* Under the binders [D] and any more, the substitution takes [x] to [y]. A function may assume
   [Q] of what its argument is taken to. *)
Fixpoint Takes (Q : forall t, depth -> sem t -> Prop) w t D : sem t -> sem t -> Prop :=
  match t with
  | Base b => fun x y => forall E, later D E -> act b (sigma w) E (x (E ++ from w)) = y (E ++ to w)
  | Var k => fun x y => forall E, later D E -> keeps w k E (x (E ++ from w)) (y (E ++ to w))
  | Index => eq
  | a --> b => fun f g => forall E, later D E -> forall x y,
      Q a (E ++ to w) y -> Takes Q w a E x y -> Takes Q w b E (f x) (g y)
  end.

(* It commutes with each substitution for variables that are bound later than [G]. *)
Definition Commutes Q t G x := forall w, over G w -> Takes Q w t [] x x.

(* A structural substitution may move a part of a use under a binder, and so must know that the
   part commutes with a shift. That is the second of two levels; the first assumes nothing. *)
Definition Trivial t (G : depth) (x : sem t) := True.
Definition Plain := Commutes Trivial.
Definition level (is_second : bool) := if is_second then Plain else Trivial.
Definition Natural t G x := forall l, Commutes (level l) t G x.

(* [x] reduces to [y], at the depth [G] and later. *)
Fixpoint Reduces t G : sem t -> sem t -> Prop :=
  match t with
  | Base b => fun x y => forall D, later G D -> related b (x D) (y D)
  | Var k => fun x y => stable k G x /\ x = y
  | Index => eq
  | a --> b => fun f g => forall D, later G D -> forall x y,
      Natural a D x /\ Reduces a D x x -> Reduces a D x y -> Reduces b D (f x) (g y)
  end.

Definition Good t G x := Natural t G x /\ Reduces t G x x.

(* Each instance of [x] at the depth [G] reduces to that of [y]. *)
Fixpoint Instances t G : sem t -> sem t -> Prop :=
  match t with
  | Base b => fun x y => related b (x G) (y G)
  | a --> b => fun f g => forall x, Good a G x -> Instances b G (f x) (g x)
  | _ => fun _ _ => False
  end.

Fixpoint builds t := match t with Base _ => True | _ --> b => builds b | _ => False end.

Lemma takes_later {Q w t D E x y} : Takes Q w t D x y -> later D E -> Takes Q w t E x y.
Proof. intros H L. destruct t; try exact H; intros F M; exact (H F (later_trans L M)). Qed.
Lemma commutes_later {Q t G x} (H : Commutes Q t G x) D : later G D -> Commutes Q t D x.
Proof. intros L w [E [M N]]. apply H. exists E. split; [later | exact N]. Qed.
Lemma level_later {l t G D x} : level l t G x -> later G D -> level l t D x.
Proof. destruct l; intros H L; [exact (commutes_later H D L) | exact I]. Qed.
Lemma natural_later {t G D x} : Natural t G x -> later G D -> Natural t D x.
Proof. intros H L l. exact (commutes_later (H l) D L). Qed.
Lemma natural_level l {t G x} : Natural t G x -> level l t G x.
Proof. intros H. destruct l; [exact (H false) | exact I]. Qed.
Lemma over_later {G w} : over G w -> later G (to w).
Proof. intros [H [L [_ ->]]]. later. Qed.
Lemma reduces_later {t G D x y} : Reduces t G x y -> later G D -> Reduces t D x y.
Proof.
  intros H L. destruct t; try exact H; try (intros F M; exact (H F (later_trans L M))).
  split; [exact (stable_later (proj1 H) L) | apply H].
Qed.
Lemma good_later {t G x} (H : Good t G x) D : later G D -> Good t D x.
Proof. intros L. exact (conj (natural_later (proj1 H) L) (reduces_later (proj2 H) L)). Qed.

Lemma natural_apply {a b G f x} : Natural (a --> b) G f -> Natural a G x -> Natural b G (f x).
Proof.
  intros F X l w O.
  exact (F l w O [] (now _) x x (natural_level l (natural_later X (over_later O))) (X l w O)).
Qed.
Lemma plain_apply {a b G f x} : Plain (a --> b) G f -> Plain a G x -> Plain b G (f x).
Proof. intros F X w O. exact (F w O [] (now _) x x I (X w O)). Qed.
Lemma good_plain {t G x} : Good t G x -> Plain t G x.
Proof. intros H. exact (proj1 H false). Qed.
Lemma reduces_apply {a b G f g x y} :
  Reduces (a --> b) G f g -> Good a G x -> Reduces a G x y -> Reduces b G (f x) (g y).
Proof. intros F. exact (F G (now _) x y). Qed.
Lemma good_apply {a b G f x} : Good (a --> b) G f -> Good a G x -> Good b G (f x).
Proof.
  intros [F R] X. exact (conj (natural_apply F (proj1 X)) (reduces_apply R X (proj2 X))).
Qed.
Lemma good_at G {t x} : Good t [] x -> Good t G x.
Proof. intros H. exact (good_later H G (later_nil G)). Qed.
Lemma good_index G i : Good Index G i.
Proof. split; [intros l w _|]; reflexivity. Qed.

Lemma good_variable {k G v} : stable k G v -> Good (Var k) G v.
Proof.
  intros S. split; [|split; [exact S | reflexivity]].
  intros l w [H [L [F T]]] E _. right. exists (v H). rewrite F, T.
  pose proof (stable_later S L (E ++ inner w ++ H) ltac:(later)) as A.
  pose proof (stable_later S L (E ++ outer w ++ H) ltac:(later)) as B.
  rewrite !count_app in A, B. lia.
Qed.

Lemma reduces_stream {t G} (f g : nat -> sem t) :
  (forall i, Reduces t G (f i) (g i)) -> Reduces (Index --> t) G f g.
Proof. intros H D L i j _ <-. exact (reduces_later (H i) L). Qed.
Lemma good_stream {t G} (f : nat -> sem t) : (forall i, Good t G (f i)) -> Good (Index --> t) G f.
Proof.
  intros H. split; [|apply reduces_stream; apply H].
  intros l w O E L i j _ <-. exact (takes_later (proj1 (H i) l w O) L).
Qed.

Lemma instances_of {t} : builds t -> forall G x y, Reduces t G x y -> Instances t G x y.
Proof.
  induction t as [| | |a _ b IH]; intros B G f g H; try destruct B.
  - exact (H G (now _)).
  - intros x X. exact (IH B G _ _ (reduces_apply H X (proj2 X))).
Qed.
Lemma instances_trans {t G x y z} : Instances t G x y -> Instances t G y z -> Instances t G x z.
Proof.
  revert x y z; induction t as [b| | |a _ b IH]; intros f g h H I; try (now destruct H).
  - exact (related_trans b _ _ _ H I).
  - intros x X. exact (IH _ _ _ (H x X) (I x X)).
Qed.
Lemma reduces_by {t} : forall G x y z,
  (forall D, later G D -> Instances t D x y) -> Reduces t G y z -> Reduces t G x z.
Proof.
  induction t as [b| | |a _ b IH]; intros G f g h H R; try (now destruct (H G (now _))).
  - intros D L. exact (related_trans b _ _ _ (H D L) (R D L)).
  - intros D L x y X Y. apply (IH D _ (g x)); [|exact (R D L x y X Y)].
    intros E M. exact (H E (later_trans L M) x (good_later X E M)).
Qed.

(** ** Binders and mentions *)

Fixpoint scoped (ks : list kind) b := match ks with [] => Base b | k :: ks => Var k --> scoped ks b end.
Fixpoint body ks b : sem (scoped ks b) -> at_depth (carrier b) :=
  match ks with [] => fun x => x | k :: ks => fun f G => body ks b (f (here k G)) (k :: G) end.

Lemma takes_body l w ks b : forall D f g, Takes (level l) w (scoped ks b) D f g -> forall E, later D E ->
  act b (sigma w) (List.rev_append ks E) (body ks b f (E ++ from w)) = body ks b g (E ++ to w).
Proof.
  induction ks as [|k ks IH]; intros D f g H E L; [exact (H E L)|].
  pose proof (natural_level l (proj1 (good_variable (stable_here k (E ++ to w) _ (now _))))) as V.
  refine (IH (k :: E) _ _ (H _ (deeper _ _ _ L) _ _ V _) _ (now _)).
  intros F M. apply (later_count k) in M. rewrite count_own in M.
  left. unfold here. rewrite !count_app. lia.
Qed.

Lemma reduces_body ks b : forall G f g, Reduces (scoped ks b) G f g -> forall D, later G D ->
  related b (body ks b f D) (body ks b g D).
Proof.
  induction ks as [|k ks IH]; intros G f g H D L; [exact (H D L)|].
  pose proof (good_variable (stable_here k D _ (now _))) as V.
  exact (IH (k :: D) _ _ (H _ (deeper _ _ _ L) _ _ V (proj2 V)) _ (now _)).
Qed.

Lemma kept {A w k D i j} (node other : nat -> A) : keeps w k D i j ->
  (forall n, other (count k (inner w) + n) = node (count k D + (count k (outer w) + n))) ->
  (if i <? count k D then node i else other (i - count k D)) = node j.
Proof.
  intros [[H ->] | [n [-> ->]]] F; match goal with |- context [?a <? ?b] => destruct (Nat.ltb_spec a b) end;
    try reflexivity; try lia.
  rewrite <- F. f_equal. lia.
Qed.

Lemma replaced {A} (node other : nat -> A) n i j : j = n + i -> (if j <? n then node j else other (j - n)) = other i.
Proof. intros ->. destruct (Nat.ltb_spec (n + i) n); [|f_equal]; lia. Qed.

Lemma outer_index {k G v} (V : Good (Var k) G v) D i : later G D -> i + count k G = count k D + v G -> i = v D.
Proof. intros L. pose proof (proj1 (proj2 V) D L). lia. Qed.

Lemma takes_itself {Q t G x} (X : Commutes Q t G x) w :
  from w = inner w ++ G -> to w = outer w ++ G -> Takes Q w t [] x x.
Proof. intros F T. apply X. exists G. auto using now. Qed.
Lemma takes_apply {w a b f g} (F : Takes Plain w (a --> b) [] f g) x y :
  Plain a (to w) y -> Takes Plain w a [] x y -> Takes Plain w b [] (f x) (g y).
Proof. exact (F [] (now _) x y). Qed.
Lemma takes_base {Q w b x y} : Takes Q w (Base b) [] x y -> act b (sigma w) [] (x (from w)) = y (to w).
Proof. intros H. exact (H [] (now _)). Qed.

(** ** Schemas as data

    A constant has two readings, and the first reduces to the second: a rule is its two sides.
    So a schema with one rule in it is one step of a calculation. *)

Record constant := Constant {
  type : ty; before : sem type; after : sem type;
  before_good : Good type [] before; before_after : Reduces type [] before after }.

Definition still t x (X : Good t [] x) := Constant t x x X (proj2 X).

Inductive member (t : ty) : list ty -> Type :=
| first ts : member t (t :: ts)
| other u ts : member t ts -> member t (u :: ts).

Inductive typed (ts : list ty) : ty -> Type :=
| typed_parameter t : member t ts -> typed ts t
| typed_constant c : typed ts (type c)
| typed_function a b : typed (a :: ts) b -> typed ts (a --> b)
| typed_apply a b : typed ts (a --> b) -> typed ts a -> typed ts b.

Definition values ts := forall t, member t ts -> sem t.
Definition no_values : values [] := fun t m => match m with end.
Definition with_value {a ts} (x : sem a) (vs : values ts) : values (a :: ts) := fun t m =>
  match m in member _ us return match us with [] => unit | u :: us => sem u -> values us -> sem t end with
  | first _ _ => fun x _ => x
  | other _ _ _ m => fun _ vs => vs t m
  end x vs.

Lemma with_value_all (P : forall t, sem t -> sem t -> Prop) {a ts x y} {vs ws : values ts} :
  P a x y -> (forall t m, P t (vs t m) (ws t m)) -> forall t m, P t (with_value x vs t m) (with_value y ws t m).
Proof.
  intros X H t m. revert x y vs ws X H.
  refine (match m with first _ _ => _ | other _ _ _ _ => _ end); cbn; auto.
Qed.

Fixpoint meaning (is_after : bool) {ts t} (e : typed ts t) (vs : values ts) : sem t :=
  match e with
  | typed_parameter _ t m => vs t m
  | typed_constant _ c => if is_after then after c else before c
  | typed_function _ _ _ e => fun x => meaning is_after e (with_value x vs)
  | typed_apply _ _ _ f e => meaning is_after f vs (meaning is_after e vs)
  end.

Definition closed l := forall ts t (e : typed ts t) G vs,
  (forall t m, level l t G (vs t m)) -> level l t G (meaning false e vs).

Lemma meaning_takes {l} (C : closed l) {ts t} (e : typed ts t) G w (O : over G w) : forall D vs ws,
  (forall t m, level l t (D ++ to w) (ws t m) /\ Takes (level l) w t D (vs t m) (ws t m)) ->
  Takes (level l) w t D (meaning false e vs) (meaning false e ws).
Proof.
  induction e as [|ts c|ts a b e IH|ts a b f F e IH]; intros D vs ws H.
  - apply H.
  - exact (takes_later (proj1 (good_at G (before_good c)) l w O) (later_nil D)).
  - intros E L x y Y X.
    apply IH, (with_value_all (fun t x y => level l t (E ++ to w) y /\ Takes (level l) w t E x y) (conj Y X)).
    intros t m. exact (conj (level_later (proj1 (H t m)) (later_both _ L)) (takes_later (proj2 (H t m)) L)).
  - exact (F D vs ws H D (now _) _ _ (C _ _ e _ ws (fun t m => proj1 (H t m))) (IH D vs ws H)).
Qed.

Lemma meaning_natural {ts t} (e : typed ts t) G vs :
  (forall t m, Natural t G (vs t m)) -> Natural t G (meaning false e vs).
Proof.
  intros H l w O. apply meaning_takes with (G := G); [|exact O|].
  - clear. destruct l; intros ts t e G vs H; [|exact I].
    intros w O. apply (@meaning_takes false (fun _ _ _ _ _ _ => I) _ _ e G w O).
    intros u m. exact (conj I (H u m w O)).
  - intros u m. exact (conj (natural_level l (natural_later (H u m) (over_later O))) (H u m l w O)).
Qed.

Lemma meaning_reduces {ts t} (e : typed ts t) : forall side G vs ws,
  (forall t m, Good t G (vs t m) /\ Reduces t G (vs t m) (ws t m)) ->
  Reduces t G (meaning false e vs) (meaning side e ws).
Proof.
  induction e as [|ts c|ts a b e IH|ts a b f F e IH]; intros side G vs ws H.
  - apply H.
  - refine (reduces_later _ (later_nil G)). destruct side; [apply before_after | apply before_good].
  - intros D L x y X Y. apply IH, (with_value_all (fun t x y => Good t D x /\ Reduces t D x y) (conj X Y)).
    intros t m. exact (conj (good_later (proj1 (H t m)) D L) (reduces_later (proj2 (H t m)) L)).
  - refine (reduces_apply (F side G vs ws H) (conj _ _) (IH side G vs ws H)).
    + apply meaning_natural. intros t m. apply H.
    + apply IH. intros t m. split; apply H.
Qed.

(* A function, a parameter by its index, or a constant; the last two with their arguments. *)
Inductive schema := Fn (e : schema) | Par (i : nat) (es : list schema) | Con (c : constant) (es : list schema).

Fixpoint cast_nat (a b : nat) : forall P : nat -> Type, P a -> option (P b) :=
  match a, b with
  | 0, 0 => fun _ x => Some x
  | S a, S b => fun P => cast_nat a b (fun n => P (S n))
  | _, _ => fun _ _ => None
  end.

Fixpoint cast (a b : ty) : forall P : ty -> Type, P a -> option (P b) :=
  match a, b with
  | Base a, Base b => fun P => cast_nat a b (fun n => P (Base n))
  | Var a, Var b => fun P => cast_nat a b (fun n => P (Var n))
  | Index, Index => fun _ x => Some x
  | a --> a', b --> b' => fun P x =>
      match cast a b (fun t => P (t --> a')) x with
      | Some x => cast a' b' (fun t => P (b --> t)) x
      | None => None
      end
  | _, _ => fun _ _ => None
  end.

Fixpoint find ts i : option {t & member t ts} :=
  match ts, i with
  | [], _ => None
  | t :: ts, 0 => Some (existT _ t (first t ts))
  | u :: ts, S i => option_map (fun '(existT _ t m) => existT _ t (other t u ts m)) (find ts i)
  end.

Fixpoint check (e : schema) ts t : option (typed ts t) :=
  let fix applied es u : typed ts u -> option (typed ts t) :=
    match es, u with
    | [], u => cast u t _
    | e :: es, a --> b => fun f =>
        match check e ts a with Some x => applied es b (typed_apply ts a b f x) | None => None end
    | _, _ => fun _ => None
    end in
  match e with
  | Fn e => match t with a --> b => option_map (typed_function ts a b) (check e (a :: ts) b) | _ => None end
  | Par i es => match find ts i with Some (existT _ u m) => applied es u (typed_parameter ts u m) | None => None end
  | Con c es => applied es _ (typed_constant ts c)
  end.

Definition read side t e := option_map (fun e => meaning side e no_values) (check e [] t).

Lemma read_reduces t e x y : (read false t e, read true t e) = (Some x, Some y) -> Reduces t [] x y.
Proof.
  unfold read. destruct (check e [] t); [|discriminate]. intros [= <- <-].
  apply meaning_reduces. intros u m. inversion m.
Qed.

Lemma read_good t e x : read false t e = Some x -> Good t [] x.
Proof.
  unfold read. destruct (check e [] t) as [d|]; [|discriminate]. intros [= <-].
  split; [apply meaning_natural | apply meaning_reduces]; intros u m; inversion m.
Qed.

(* Each step starts where the last one ended. *)
Lemma calculation t es x y : builds t -> Good t [] x ->
  Some x :: List.map (read true t) es = List.map (read false t) es ++ [Some y] -> forall G, Instances t G x y.
Proof.
  intros B X H G. pose proof (instances_of B G x x (proj2 (good_at G X))) as I.
  clear X. revert H I. generalize x at 1 3. induction es as [|e es IH]; intros z; cbn.
  - intros [= <-] I. exact I.
  - intros [= E H] I. destruct (read true t e) as [z'|] eqn:F.
    + apply (IH z' H), (instances_trans I), (instances_of B).
      refine (reduces_later (read_reduces t e z z' _) (later_nil G)). congruence.
    + unfold read in E, F. destruct (check e [] t); discriminate.
Qed.

Ltac by_computing := lazymatch goal with |- ?a = _ => vm_cast_no_check (eq_refl a) end.

Lemma good_push t : Good (t --> (Index --> t) --> Index --> t) [] push.
Proof.
  split.
  - intros l w _ D _ x y _ X E L f g _ F H M [|i] j _ <-;
      [|exact (F H M i i (natural_level l (proj1 (good_index _ i))) eq_refl)].
    exact (takes_later X (later_trans L M)).
  - intros D _ x y _ X E L f g _ F H M [|i] j I <-; [|exact (F H M i i (good_index H i) eq_refl)].
    exact (reduces_later X (later_trans L M)).
Qed.
Definition push' t := still _ _ (good_push t).
