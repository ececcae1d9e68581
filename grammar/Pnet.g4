// The .pnet language. After a change, run scripts/regenerate-parser.
grammar Pnet;

// The lexer makes none of these. UnitMarker turns words, `/` and `*` into UNIT, PER and TIMES where they spell a
// unit, which depends on spacing. MISTAKE stands for a value whose fault has been reported.
tokens { UNIT, PER, TIMES, MISTAKE }

// ---- A file. StatementReader first drops each line break that falls inside a statement.

model       : separator* (declaration (separator+ declaration)* separator*)? EOF ;
separator   : NEWLINE | ';' ;
block       : '{' separator* (property (separator+ property)* separator*)? '}' ;
members     : '{' separator* (member (separator+ member)* separator*)? '}' ;
member      : parameter | indicator | counter | interaction | guardedRule | instance block? | wire | measure ;
declaration : network | parameter | include | connect | wire | measure | graph members?
            | (pipe | element | group | dependency | assume | strategy | crews | funding | reinforce | dataImport
              | instance) block? ;

// ---- The compiler enters here, one statement at a time, so that a mistake costs one statement and a large file
// never becomes one parse tree.

headStatement     : ( network | parameter | include | connect | wire | measure | graph | pipe | element | group
                    | dependency | assume | strategy | crews | funding | reinforce | dataImport | instance
                    | indicator | interaction | counter | guardedRule ) EOF ;
propertyStatement : property EOF ;
valueStatement    : expression EOF ;

// ---- Declarations, up to their braces

network     : 'network' name ;
parameter   : 'param' property ;
include     : 'include' name ;
pipe        : 'pipe' name basis? ;
element     : ('main' | 'transitory' | 'terminal' | 'segment' | 'source' | 'receiver' | 'junction' | 'valve')
              names basis? ;
group       : 'group' name ;
connect     : 'connect' reference step+ ;
step        : ('->' | '--') reference ;
dependency  : 'dependency' reference '->' reference ;
assume      : 'assume' ;
strategy    : 'strategy' name ;
crews       : 'crews' ;
funding     : 'funding' ;
reinforce   : 'reinforce' ;
dataImport  : 'import' name 'from' name basis? ;
basis       : ':' name ;
property    : name '=' expression ;

graph       : 'graph' name ;
indicator   : ('indicator' | 'input' | 'output') names ('=' expression)? ;
interaction : 'running'? 'on' ('rise' | 'fall') path ('after' expression)? ('set' | 'clear') path ;
counter     : 'counter' names ('=' expression)? 'max' expression ;
guardedRule : ('rule' name)? 'when' expression ('after' expression)? 'do' assignment (',' assignment)* ;
assignment  : path '=' expression ;
instance    : 'instance' part (',' part)* basis ;
wire        : 'wire' path '->' path ;
measure     : 'measure' property ;

// ---- Expressions, loosest first

expression  : conditional | disjunction ;
conditional : 'if' expression 'then' expression 'else' expression ;
disjunction : conjunction ('or' conjunction)* ;
conjunction : negation ('and' negation)* ;
negation    : 'not' negation | comparison ;
comparison  : sum (('==' | '!=' | '<' | '<=' | '>' | '>=') sum)? ;
sum         : product (('+' | '-') product)* ;
product     : signed (('*' | '/') signed)* ;
signed      : ('+' | '-') signed | atom ('^' signed)? ;

atom        : (NUMBER | MISTAKE) unit?                                # quantity
            | ('true' | 'false')                                      # truth
            | '(' expression ')'                                      # parenthesised
            | '[' (expression (',' expression)* ','?)? ']'            # list
            | word '(' (argument (',' argument)* ','?)? ')'           # call
            | part ('.' part)+                                        # dotted
            | reference                                               # named
            ;
argument    : (word ':')? (expression | unit) ;
unit        : PER? UNIT ((PER | TIMES) UNIT)* ;

// ---- Names. Only the words of expressions are reserved.

reference   : ('node' | 'segment')? name ;
path        : part ('.' part)* ;
part        : name ('[' expression ']')? ;
names       : name (',' name)* ;
name        : word | TEXT ;
word        : WORD | 'network' | 'param' | 'include' | 'pipe' | 'main' | 'transitory' | 'terminal' | 'segment'
            | 'source' | 'receiver' | 'junction' | 'valve' | 'group' | 'connect' | 'dependency' | 'assume'
            | 'strategy' | 'crews' | 'import' | 'graph' | 'instance' | 'wire' | 'measure' | 'indicator' | 'input'
            | 'output' | 'running' | 'on' | 'rise' | 'fall' | 'after' | 'set' | 'clear' | 'from' | 'node'
            | 'counter' | 'rule' | 'when' | 'do' | 'max' | 'funding' | 'reinforce' ;

// ---- Tokens. Token.cs relies on the order from NETWORK to WORD.

NETWORK : 'network' ;   PARAM : 'param' ;         INCLUDE : 'include' ;         PIPE : 'pipe' ;
MAIN : 'main' ;         TRANSITORY : 'transitory' ;   TERMINAL : 'terminal' ;   SEGMENT : 'segment' ;
SOURCE : 'source' ;     RECEIVER : 'receiver' ;   JUNCTION : 'junction' ;       VALVE : 'valve' ;
GROUP : 'group' ;       CONNECT : 'connect' ;     DEPENDENCY : 'dependency' ;   ASSUME : 'assume' ;
STRATEGY : 'strategy' ; CREWS : 'crews' ;         FUNDING : 'funding' ;         REINFORCE : 'reinforce' ;
IMPORT : 'import' ;     GRAPH : 'graph' ;
INSTANCE : 'instance' ; WIRE : 'wire' ;           MEASURE : 'measure' ;         INDICATOR : 'indicator' ;
INPUT : 'input' ;       OUTPUT : 'output' ;       COUNTER : 'counter' ;         RULE : 'rule' ;
WHEN : 'when' ;         RUNNING : 'running' ;     ON : 'on' ;                   DO : 'do' ;
RISE : 'rise' ;         FALL : 'fall' ;           AFTER : 'after' ;             SET : 'set' ;
CLEAR : 'clear' ;       MAX : 'max' ;             FROM : 'from' ;               NODE : 'node' ;

IF : 'if' ;   THEN : 'then' ;   ELSE : 'else' ;   AND : 'and' ;   OR : 'or' ;   NOT : 'not' ;
TRUE : 'true' ;   FALSE : 'false' ;

WORD   : Letter (Letter | InnerLetter | Digit)* ;
NUMBER : (Digit+ ('.' Digit+)? | '.' Digit+) ([eE] [+-]? Digit+)? ;
// There are no backslash escapes, so a Windows path means what it says. A quote inside text is doubled, as in CSV.
TEXT   : '"' (~["\r\n] | '""')* '"' ;

OPEN_BRACE : '{' ;   CLOSE_BRACE : '}' ;   OPEN_ROUND : '(' ;   CLOSE_ROUND : ')' ;
OPEN_SQUARE : '[' ;  CLOSE_SQUARE : ']' ;  COMMA : ',' ;        COLON : ':' ;
SEMICOLON : ';' ;    DOT : '.' ;           ASSIGN : '=' ;       PERCENT : '%' ;
ONE_WAY : '->' ;     TWO_WAY : '--' ;      PLUS : '+' ;         MINUS : '-' ;
STAR : '*' ;         SLASH : '/' ;         CARET : '^' ;        EQUAL : '==' ;
NOT_EQUAL : '!=' ;   LESS : '<' ;          AT_MOST : '<=' ;     GREATER : '>' ;      AT_LEAST : '>=' ;

NEWLINE : [\r\n]+ ;
COMMENT : '//' ~[\r\n]* | '/*' CommentText '*'+ '/' ;
SPACE   : [ \t]+ -> skip ;

// ---- Common mistakes. No rule accepts these; they are tokens so that each can be named for what it is.

UNCLOSED_COMMENT : '/*' CommentText '*'* ;
HASH_COMMENT     : '#' ~[\r\n]* ;
UNCLOSED_TEXT    : '"' (~["\r\n] | '""')* ;
MISQUOTED_TEXT   : CurlyQuote ~["\u0002\r\n]* ('"' | CurlyQuote) | ['`] ~['`\r\n]* ['`] ;
BARE_DATE        : Year '-' ('0' [1-9] | '1' [0-2]) | Year '-' Small '-' Small | Year '/' Small '/' Small
                 | Year '.' Small '.' Small | Small '-' Small '-' Year | Small '/' Small '/' Year
                 | Small '.' Small '.' Year ;
GROUPED_NUMBER   : Digit+ (['_] Digit+)+ ('.' Digit+)? | Digit+ '.' Digit+ ('.' Digit+)+ ;
ODD_SPACE        : [\u000B\f] ;
STRAY            : '&&' | '||' | '**' | '<>' | '=>' | '<->' | '-->' | ':=' | . ;

// The lexer sees only ASCII: Alphabet.cs puts one stand-in for each class of other characters, such as `Z` for a
// letter of any script and U+0001 for a combining mark or another script's digit.
fragment Letter      : [a-zA-Z_] ;
fragment InnerLetter : '\u0001' ;
fragment CurlyQuote  : '\u0002' ;
fragment Digit       : [0-9] ;
fragment Year        : ('18' | '19' | '20' | '21') Digit Digit ;
fragment Small       : [0-3]? Digit ;
fragment CommentText : (~'*' | '*'+ ~[*/])* ;
