// Does all that a design can do outside the simulation, within the start that pinframe tries out many times.
`timescale 1ns / 1ps
module effects_tb;
    // verilator lint_off UNUSEDSIGNAL
    reg cs = 1, sck = 0, mosi = 0;
    // verilator lint_on UNUSEDSIGNAL
    // verilator lint_off UNDRIVEN
    reg [7:0] words[0:1];
    // verilator lint_on UNDRIVEN
    integer file, count = 0;

    initial begin
        $display("by display");
        $fdisplay(1, "by channel");
        $fdisplay(32'h8000_0001, "by output");
        $fwrite(32'h8000_0002, "by error\n");
        file = $fopen("appended.txt", "a");
        $fdisplay(file, "line");
        $fclose(file);
        $system("echo line >> started.txt");

        // Each run would leave another value in these two.
        file = $fopen("channel.txt");
        $fdisplay(file, "%0d", words[0]);
        $fclose(file);
        $writememh("words.hex", words);

        repeat (10000) $display("much to hold");
        #10 cs = 0;
        repeat (4) #100 count = count + 1;
        file = $fopen("flag.txt", "r");
        cs = file != 0;
        file = $fopen("flag.txt", "w");
        #50 $finish;
    end
endmodule
