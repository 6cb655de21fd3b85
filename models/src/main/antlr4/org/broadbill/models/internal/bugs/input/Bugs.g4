// The model language of JAGS 4 and WinBUGS. Line ends mean nothing, and semicolons are optional.
grammar Bugs;

file : heading* (DATA data=block heading*)? (MODEL name? ';'? heading*)? model=block EOF ;

// Classic BUGS names its constants and its files before the model.
heading
  : VAR reference (',' reference)* ';'?
  | CONST constant (',' constant)* ';'?
  | (DATA | INITS) (name (',' name)*)? IN TEXT (',' name (',' name)* IN TEXT)* ';'?
  ;

constant : name '=' expression ;

block : '{' (statement | ';')* '}' ;

statement
  : FOR '(' name IN expression ')' (block | statement)                # loop
  | reference '~' law=name ('(' arguments? ')')? bounds?              # stochastic
  | (reference | link=name '(' reference ')') ('<-' | '=') expression # assignment
  ;

bounds : name '(' lower=expression? ',' upper=expression? ')' ;

// From the tightest to the loosest.
expression
  : '(' expression ')'                                               # group
  | NUMBER                                                           # number
  | name '(' arguments ')'                                           # call
  | reference                                                        # variable
  | <assoc=right> expression op=('^' | '**') expression              # binary
  | op=('-' | '+') expression                                        # unary
  | expression op=':' expression                                     # binary
  | expression op='%*%' expression                                   # binary
  | expression op=('*' | '/') expression                             # binary
  | expression op=('+' | '-') expression                             # binary
  | expression op=('<' | '<=' | '>' | '>=' | '==' | '!=') expression # binary
  | op='!' expression                                                # unary
  | expression op='&&' expression                                    # binary
  | expression op='||' expression                                    # binary
  ;

arguments : expression (',' expression)* ;

reference : name ('[' subscript (',' subscript)* ']')? ;

subscript : expression? ;

name : NAME | DATA | VAR | CONST | INITS | MODEL ;

MODEL : 'model' ;
DATA : 'data' ;
VAR : 'var' ;
CONST : 'const' ;
INITS : 'inits' ;
FOR : 'for' ;
IN : 'in' ;
NAME : [a-zA-Z] [a-zA-Z0-9._]* ;
NUMBER : ([0-9]+ '.'? [0-9]* | '.' [0-9]+) ([eE] [+-]? [0-9]+)? ;
TEXT : '"' ~["\n]* '"' ;

COMMENT : ('#' ~'\n'* | '/*' .*? '*/') -> skip ;
// R2WinBUGS puts %_% before bounds, so that R can parse them.
SPACE : ([ \t\n\f\u00A0]+ | '%_%') -> skip ;
STRAY : . ;
