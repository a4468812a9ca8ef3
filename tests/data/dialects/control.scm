#lang racket
;; Programs with call/cc, of the kind that textbooks have. Each is followed by its value.

(+ 1 (call/cc (lambda (k) (+ 10 (k 2)))))                 ;=> 3
(* 2 (call-with-current-continuation (lambda (k) 4)))     ;=> 8

(define (product numbers)
  (call/cc
   (lambda (return)
     (let loop ([rest numbers]) ; `rest` hides the standard procedure
       (if (null? rest)
           1
           (if (zero? (car rest))
               (return 0)
               (* (car rest) (loop (cdr rest)))))))))
(product (list 1 2 3))                                    ;=> 6
(product (list 2 0 3))                                    ;=> 0

#| The continuation is entered again, #| three times |# after it has returned. |#
(let ([state (call/cc (lambda (k) (cons 0 k)))])
  (if (< (car state) 3)
      ((cdr state) (cons (add1 (car state)) (cdr state)))
      (car state)))                                       ;=> 3

(((call/cc (lambda (k) k)) (lambda (x) x)) 5)             ;=> 5

;; Arguments are evaluated from left to right.
(call/cc (lambda (k) (+ (k 1) (k 2))))                    ;=> 1
(call/cc (lambda (k) (begin (k 1) 2)))                    ;=> 1

(define (for-each f items)
  (if (not (null? items))
      (begin (f (car items)) (for-each f (cdr items)))))
(define (find-first wanted? items)
  (call/cc (λ (found)
    (for-each (λ (x) (if (wanted? x) (found x))) items)
    #;(display "none")
    9)))
(find-first even? (list 1 3 4 6))                         ;=> 4
(find-first (lambda (n) (> n 7)) (list 1 3))              ;=> 9
