OPENQASM 2.0;
include "qelib1.inc";
gate ecr q0,q1 { s q0; sx q1; cx q0,q1; x q0; }
gate ryy(param0) q0,q1 { sxdg q0; sxdg q1; cx q0,q1; rz(param0) q1; cx q0,q1; sx q0; sx q1; }
gate inner q0,q1 { ecr q0,q1; ryy(0.4) q0,q1; }
gate ccz q0,q1,q2 { h q2; ccx q0,q1,q2; h q2; }
gate inner_dg q0,q1 { ryy(-0.4) q0,q1; ecr q0,q1; }
gate my_gate q0,q1,q2 { inner q2,q1; ccz q2,q0,q1; inner_dg q0,q2; }
gate rv(param0,param1,param2) q0 { u(1.4983681010938255,-2.2815147508892464,0.08759442094744063) q0; }
gate rv_140512181251152(param0,param1,param2) q0 { u(0.18192891811131023,-2.5662563036575294,2.5206063482502703) q0; }
gate rcccx q0,q1,q2,q3 { h q3; t q3; cx q2,q3; tdg q3; h q3; cx q0,q3; t q3; cx q1,q3; tdg q3; cx q0,q3; t q3; cx q1,q3; tdg q3; h q3; t q3; cx q2,q3; tdg q3; h q3; }
gate rcccx_dg q0,q1,q2,q3 { h q3; t q3; cx q2,q3; tdg q3; h q3; t q3; cx q1,q3; tdg q3; cx q0,q3; t q3; cx q1,q3; tdg q3; cx q0,q3; h q3; t q3; cx q2,q3; tdg q3; h q3; }
gate mcx q0,q1,q2,q3,q4 { h q4; cp(pi/2) q3,q4; h q4; rcccx q0,q1,q2,q3; h q4; cp(-pi/2) q3,q4; h q4; rcccx_dg q0,q1,q2,q3; c3sqrtx q0,q1,q2,q4; }
gate mcphase(param0) q0,q1,q2 { cx q0,q2; rz(-1.071125) q2; cx q1,q2; rz(1.071125) q2; cx q0,q2; rz(-1.071125) q2; cx q1,q2; rz(1.071125) q2; crz(2.14225) q0,q1; p(1.071125) q0; }
gate crz_o0(param0) q0,q1 { x q0; crz(1.824449) q0,q1; x q0; }
gate ccry(param0) q0,q1,q2 { cu(-0.961122,0,0,0) q1,q2; cx q1,q0; cu(0.961122,0,0,0) q0,q2; cx q1,q0; cu(-0.961122,0,0,0) q0,q2; }
gate qft q0,q1,q2 { h q2; cp(pi/2) q2,q1; cp(pi/4) q2,q0; h q1; cp(pi/2) q1,q0; h q0; swap q0,q2; }
gate pauli(param0) q0,q1 { y q0; x q1; }
gate permutation__1_2_0_ q0,q1,q2 { swap q1,q2; swap q0,q2; }
gate gate_PauliEvolution(param0) q0,q1,q2 { sx q0; h q2; cx q2,q1; cx q1,q0; rz(7.302086) q0; cx q1,q0; cx q2,q1; sxdg q0; h q2; }
opaque delay(param0) q0;
qreg data[2];
qreg reg_Helper[3];
creg c[5];
u(-2.674445,-1.46221,6.173079) data[0];
u(-4.183155,6.835065,3.616282) data[1];
u(-1.962983,1.98119,-1.666258) reg_Helper[0];
u(-1.659099,0.053241,-6.76588) reg_Helper[1];
u(-0.089998,6.602378,-3.003487) reg_Helper[2];
my_gate data[1],data[0],reg_Helper[1];
rv(-6.764418,-2.750875,6.986362) reg_Helper[2];
rv_140512181251152(-3.329945,4.886623,1.479564) data[1];
mcx data[1],reg_Helper[0],reg_Helper[1],reg_Helper[2],data[0];
mcphase(4.2845) reg_Helper[2],reg_Helper[0],data[1];
crz_o0(1.824449) reg_Helper[2],reg_Helper[1];
ccry(-1.922244) data[1],data[0],reg_Helper[2];
qft data[0],reg_Helper[2],reg_Helper[1];
pauli(XY) reg_Helper[2],data[0];
permutation__1_2_0_ data[1],reg_Helper[0],data[0];
gate_PauliEvolution(3.651043) reg_Helper[2],data[1],data[0];
delay(100.0) data[1];
barrier data[0],data[1],reg_Helper[0],reg_Helper[1],reg_Helper[2];
measure data[0] -> c[0];
measure data[1] -> c[1];
measure reg_Helper[0] -> c[2];
measure reg_Helper[1] -> c[3];
measure reg_Helper[2] -> c[4];
