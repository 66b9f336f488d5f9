huffbake::codec!(mod a = "english.freq", max_lne = 12);
huffbake::codec!(mod b = "english.freq", strategy = "casade");
huffbake::codec!(mod c = "english.freq", max_len = 40);
huffbake::codec!(mod d = "english.freq", max_len = 9, max_len = 9);
huffbake::records!(mod e = "titles.txt", modle = "words");
huffbake::codec!("english.freq");

fn main() {}
