%%
[0-9]+  return NUM;
(a|b)*a(a|b){30}  return HUGE;
[c-z]+  return ID;
