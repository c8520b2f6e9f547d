DIGIT [0-9]
LOOP a{LOOP}
%%
[a-z      return A;
"abc     return B;
(a|b      return C;
{DIGTI}+  {
    return D;
}
{LOOP}    return E;
[z-a]     return F;
*a        return G;
a{3,1}    return H;
\p{Nope}  return I;
[[:alfa:]] return J;
//        return K;
a)        return L;
