%%
sum: term[left] '+' term { $$ = $lfet + $term; };
term: 'n';
