OPENQASM 2.0;
include "qelib1.inc";
gate r(param0,param1) q0 { u(param0,-(pi/2) + param1,(pi/2) - param1) q0; }
gate dcx q0,q1 { cx q0,q1; cx q1,q0; }
gate ccz q0,q1,q2 { h q2; ccx q0,q1,q2; h q2; }
gate rcccx q0,q1,q2,q3 { h q3; t q3; cx q2,q3; tdg q3; h q3; cx q0,q3; t q3; cx q1,q3; tdg q3; cx q0,q3; t q3; cx q1,q3; tdg q3; h q3; t q3; cx q2,q3; tdg q3; h q3; }
gate ryy(param0) q0,q1 { sxdg q0; sxdg q1; cx q0,q1; rz(param0) q1; cx q0,q1; sx q0; sx q1; }
gate rzx(param0) q0,q1 { h q1; cx q0,q1; rz(param0) q1; cx q0,q1; h q1; }
gate xx_minus_yy(param0,param1) q0,q1 { rz(-param1) q1; sdg q0; sx q0; s q0; s q1; cx q0,q1; ry(0.5*param0) q0; ry((-0.5)*param0) q1; cx q0,q1; sdg q1; sdg q0; sxdg q0; s q0; rz(param1) q1; }
gate xx_plus_yy(param0,param1) q0,q1 { rz(param1) q0; sdg q1; sx q1; s q1; s q0; cx q1,q0; ry((-0.5)*param0) q1; ry((-0.5)*param0) q0; cx q1,q0; sdg q0; sdg q1; sxdg q1; s q1; rz(-param1) q0; }
gate ecr q0,q1 { s q0; sx q1; cx q0,q1; x q0; }
gate cs q0,q1 { t q0; cx q0,q1; tdg q1; cx q0,q1; t q1; }
gate csdg q0,q1 { tdg q0; cx q0,q1; t q1; cx q0,q1; tdg q1; }
gate iswap q0,q1 { s q0; s q1; h q0; cx q0,q1; cx q1,q0; h q1; }
qreg q[5];
u(5.842168,-6.4457,0.40025) q[0];
u(-0.569298,-6.127106,1.978594) q[1];
u(4.93686,1.301174,-3.358636) q[2];
u(4.758341,0.132942,0.152444) q[3];
u(3.542423,-4.929091,4.474774) q[4];
id q[1];
sx q[4];
x q[3];
cx q[4],q[1];
rz(0.165503) q[1];
r(6.306492,-4.981765) q[1];
c3sqrtx q[1],q[3],q[4],q[0];
ccx q[0],q[2],q[3];
dcx q[4],q[1];
ch q[2],q[3];
cp(6.281092) q[0],q[1];
crx(-2.63436) q[1],q[0];
cry(-1.07343) q[0],q[2];
crz(4.587836) q[0],q[4];
cswap q[3],q[2],q[4];
csx q[1],q[3];
cu(-1.271212,0.694312,-6.614172,3.549184) q[3],q[2];
cu1(0.534006) q[3],q[0];
cu3(-2.383756,4.038002,-2.755272) q[4],q[1];
cy q[0],q[3];
cz q[0],q[3];
ccz q[3],q[1],q[4];
h q[1];
p(-0.65103) q[3];
rccx q[3],q[4],q[0];
rcccx q[2],q[3],q[4],q[1];
rx(-5.123416) q[2];
rxx(-1.356418) q[1],q[0];
ry(-4.151627) q[2];
ryy(-3.327613) q[4],q[1];
rzz(3.505105) q[4],q[1];
rzx(-3.074277) q[4],q[2];
xx_minus_yy(-0.207326,6.730321) q[1],q[4];
xx_plus_yy(6.463201,3.147059) q[0],q[3];
ecr q[2],q[4];
s q[1];
sdg q[1];
cs q[0],q[1];
csdg q[1],q[4];
swap q[1],q[4];
iswap q[2],q[1];
sxdg q[1];
t q[1];
tdg q[0];
u(0.577176,-3.123523,-4.750872) q[1];
u1(6.578956) q[3];
u2(0.22496,-5.377881) q[3];
u3(1.728857,3.873564,1.582046) q[0];
y q[0];
z q[1];
