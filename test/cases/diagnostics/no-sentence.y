%%
list: list 'x';
