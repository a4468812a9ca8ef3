#lang racket

;; A definition may use itself, a later one, or one that uses it.
(define (main) (fact three))
(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))
(define three (+ 1 1 1))
(main)                                                    ;=> 6

(define (ping n) (if (zero? n) 7 (pong (sub1 n))))
(define (pong n) (if (zero? n) 8 (ping (sub1 n))))
(ping 3)                                                  ;=> 8

(letrec ([even? (lambda (n) (if (zero? n) #t (odd? (- n 1))))]
         [odd? (lambda (n) (if (zero? n) #f (even? (- n 1))))])
  (if (even? 4) 1 2))                                     ;=> 1

(define (sum-of-squares a b)
  (define first (square a))
  (define (square x) (* x x))
  (+ first (square b)))
(sum-of-squares 1 2)                                      ;=> 5

(let ([x 1] [y 2]) (let ([x y] [y x]) (- x y)))           ;=> 1
(let ([x 1] [y 2]) (let* ([x y] [y x]) (- x y)))          ;=> 0

;; Names that the prelude or the calculus has are the user's to take.
(define (plus a b) (+ a b 1))
(define ((church->number C) A) (C add1 A))
(define *mu* (lambda (in Z) (let loop ([true in]) (if (zero? true) (if #t Z 0) (loop (1- true))))))
(plus ((church->number 2) 0) (*mu* 2 1))                  ;=> 4
