%define lr.typ lalr
%define parse.error loud
%define api.pure full
%define parse.lac full
%define parse.lac none
%require "9.1"
%skeleton "lalr1.cc"
%%
a: 'x';
